/** Picks what of a profile is exported, and guards the file that it goes to. */
package dev.setenv.engine.export;
