/** Decides whether the user trusts a project's current files. */
package dev.setenv.approval;
