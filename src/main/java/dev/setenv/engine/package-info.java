/**
 * What setenv does. It takes plain inputs and returns data; it neither prints nor parses options.
 */
package dev.setenv.engine;
