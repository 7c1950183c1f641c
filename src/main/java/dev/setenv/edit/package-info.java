/** Changes users' files: under a lock, with a copy of what would be lost. */
package dev.setenv.edit;
