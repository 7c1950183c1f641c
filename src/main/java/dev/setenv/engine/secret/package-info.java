/** Edits that need the user's keys: encrypting, locking, sharing and rotating. */
package dev.setenv.engine.secret;
