/** What the core stores so that the next call needs no JVM, and when that is still valid. */
package dev.setenv.cache;
