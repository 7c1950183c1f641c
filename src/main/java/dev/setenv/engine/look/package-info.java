/** Says how profiles and the shell stand, for the commands that report. */
package dev.setenv.engine.look;
