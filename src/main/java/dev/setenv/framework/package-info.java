/** The programs that load a project's dotenv files by themselves. */
package dev.setenv.framework;
