/** Decides which profile applies in a directory, and which layers it has. */
package dev.setenv.workspace;
