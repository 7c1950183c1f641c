/** What every command is made of: its declaration, its invocation, and the console. */
package dev.setenv.cli.call;
