/** Making a directory a project, allowing it, and binding it to a profile. */
package dev.setenv.engine.directory;
