/** Creating, changing and removing profiles and their variables. */
package dev.setenv.engine.edit;
