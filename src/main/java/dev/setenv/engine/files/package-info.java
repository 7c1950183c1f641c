/** The files that tools read: switching, saving and restoring them, and their state. */
package dev.setenv.engine.files;
