/**
 * What every use case is made of: the call, the profile that it means, and the route to its values.
 */
package dev.setenv.engine.call;
