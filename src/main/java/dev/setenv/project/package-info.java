/** Finds a project and its files, and reads them as layers. */
package dev.setenv.project;
