package dev.setenv.engine.call;

import dev.setenv.home.Scope;
import dev.setenv.shell.Active;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Installation;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a front calls the engine from, and how.
 *
 * @param installation null for the library, which compiles no scripts
 * @param shells those for which scripts are compiled again after an edit
 * @param directed whether the user said where to look or gave a domain, so that the active profile
 *     is ignored
 */
public record Request(
    Scope scope,
    Active active,
    Clock clock,
    @Nullable Installation installation,
    List<Dialect> shells,
    boolean directed,
    @Nullable String domain) {}
