/** Hands a profile to a shell or a command. */
package dev.setenv.engine.use;
