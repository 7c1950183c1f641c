/** Pulling from and pushing to secret stores, and looking for leaks. */
package dev.setenv.engine.store;
