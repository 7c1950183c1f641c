/** Checks of what is stored, each with its fix. */
package dev.setenv.engine.doctor;
