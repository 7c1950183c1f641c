/** Bringing in files of values and other tools' set-ups. */
package dev.setenv.engine.imports;
