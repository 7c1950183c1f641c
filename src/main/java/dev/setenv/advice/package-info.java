/** Warns about a project's set-up. Nothing here changes a file. */
package dev.setenv.advice;
