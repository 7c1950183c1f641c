/** Validates profiles and compares them. */
package dev.setenv.engine.check;
