/** The one way to start git, and what can be read of a checkout without it. */
package dev.setenv.git;
