/** setenv's own folder, and the small records that are kept in it. */
package dev.setenv.home;
