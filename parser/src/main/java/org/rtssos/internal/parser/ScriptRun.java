package org.rtssos.internal.parser;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.grammar.PopParser.ActionContext;
import org.rtssos.internal.grammar.PopParser.BareConstraintContext;
import org.rtssos.internal.grammar.PopParser.CheckContext;
import org.rtssos.internal.grammar.PopParser.CommandContext;
import org.rtssos.internal.grammar.PopParser.ConstraintContext;
import org.rtssos.internal.grammar.PopParser.DeclarationContext;
import org.rtssos.internal.grammar.PopParser.IndeterminatesContext;
import org.rtssos.internal.grammar.PopParser.InputContext;
import org.rtssos.internal.grammar.PopParser.ObjectiveContext;
import org.rtssos.internal.grammar.PopParser.ProblemContext;
import org.rtssos.internal.grammar.PopParser.ResetContext;
import org.rtssos.internal.grammar.PopParser.SolveContext;
import org.rtssos.internal.grammar.PopParser.StatementContext;
import org.rtssos.internal.grammar.PopParser.TableContext;
import org.rtssos.internal.model.Stop;

/** Reads a model's files, statement by statement, up to the first {@code solve}. */
final class ScriptRun {
  /** How a statement that starts with set, param or var is read. */
  private enum Mode {
    MODEL,
    DATA,
    /** After a command in a data section: as data if its name is declared. */
    EITHER
  }

  private final Workspace workspace;
  private final Symbols symbols;
  private final Budget budget;
  private final Overrides overrides;

  /** While data files are still to come, commands wait here, since they may need the data. */
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  private boolean deferring;
  private boolean solved;

  /** Whether a command is running, so that those in a file that it reads cannot wait. */
  private boolean running;

  /** Whether a loop or branch held the solve, so that what was declared after it is left out. */
  private boolean solvedWithinCommand;

  /** Whether an error has left values missing, so that evaluation would raise false ones. */
  private boolean damaged;

  private int files;

  ScriptRun(String name, Map<String, String> parameters, long seed, Stop stop) {
    this.workspace = new Workspace(name, stop, seed);
    this.symbols = workspace.symbols;
    this.budget = workspace.evaluator.budget;
    this.overrides = new Overrides(parameters);
  }

  ReadModel read(Source model, List<Source> data) {
    deferring = !data.isEmpty();
    readFile(model, Mode.MODEL);
    // The model's own solve comes after the commands of the data files.
    Runnable solve = solved ? waiting.pollLast() : null;
    for (Source file : data) {
      solved = false;
      readFile(file, Mode.DATA);
    }
    if (solve != null) {
      waiting.add(solve);
    }
    solved = false;
    runWaiting();
    if (damaged) {
      workspace.throwErrors();
    }
    if (!solvedWithinCommand) {
      workspace.problems.enlist(symbols.count());
    }
    if (!workspace.attempt(null, workspace.problems::apply)) {
      workspace.throwErrors();
    }
    workspace.attempt(null, workspace.environments::refuseSolverOptions);
    overrides.checkAllUsed(workspace);
    if (!workspace.skipped.isEmpty()) {
      workspace.notes.add("skipped " + String.join(", ", workspace.skipped));
    }
    return new ReadModel(new ProblemBuilder(workspace).build(), List.copyOf(workspace.notes));
  }

  private void schedule(Command command, Place place, boolean isSolve) {
    int declared = symbols.count();
    Runnable step =
        () -> {
          workspace.problems.enlist(declared);
          if (command.run(Scope.CURRENT).equals(Command.Flow.SOLVE)) {
            solved = true;
            solvedWithinCommand |= !isSolve;
          }
        };
    Runnable guarded =
        () -> {
          if (!damaged && !workspace.attempt(place, step)) {
            damaged = true;
          }
        };
    if (running) {
      guarded.run();
    } else {
      waiting.add(guarded);
    }
    if (!deferring) {
      runWaiting();
    }
    solved |= isSolve;
  }

  private void runWaiting() {
    if (running) {
      return;
    }
    running = true;
    while (!waiting.isEmpty() && !solved) {
      waiting.remove().run();
    }
    running = false;
  }

  private void readFile(Source source, Mode initial) {
    if (initial == Mode.DATA && source.name.matches("(?is).*\\.[ct]sv")) {
      workspace.report(
          Fault.limit(
              Values.clip(source.name)
                  + " is not AMPL data; read it in the model, as in: table t IN \"FILE.csv\":"
                  + " SET <- [key], param1, param2; read table t;"));
    }
    Reading reading = new Reading(source, initial);
    while (!solved && !reading.ended && reading.parser.peek(0).getType() != Token.EOF) {
      budget.poll();
      reading.next();
    }
    if (solved && reading.parser.peek(0).getType() != Token.EOF) {
      workspace.skipped.add("everything after the first solve");
    }
  }

  /** The progress through one file. */
  private final class Reading {
    private final Source source;
    private final StatementParser parser;
    private Mode mode;
    private boolean ended;

    Reading(Source source, Mode mode) {
      this.source = source;
      this.parser = new StatementParser(source, budget);
      this.mode = mode;
    }

    void next() {
      Token first = parser.peek(0);
      Token second = parser.peek(1);
      int type = first.getType();
      boolean declares = type == PopLexer.SET || type == PopLexer.PARAM || type == PopLexer.VAR;
      boolean declared = second.getType() != PopLexer.NAME || symbols.has(second.getText());
      boolean setsSymbol =
          mode != Mode.MODEL
              && first.getText().matches("(no)?defaultsym")
              && second.getType() != PopLexer.COLON;
      if (setsSymbol || (declares && (mode == Mode.DATA || (mode == Mode.EITHER && declared)))) {
        damaged |=
            !workspace.attempt(source.at(first), () -> new DataStatement(parser, workspace).read());
        return;
      }
      mode = mode == Mode.DATA && type != PopLexer.SEMICOLON ? Mode.EITHER : mode;
      if (!workspace.attempt(source.at(first), () -> statement(first))) {
        boolean relation =
            type == PopLexer.MINIMIZE
                || type == PopLexer.MAXIMIZE
                || type == PopLexer.SUBJECT
                || type == PopLexer.ST;
        damaged |= !relation;
        if (declares || type == PopLexer.NAME || type == PopLexer.TABLE) {
          // A misspelt keyword counts as a declaration too.
          symbols.markBroken(second.getText());
        }
      }
    }

    private void statement(Token first) {
      int type = first.getType();
      boolean names = type == PopLexer.MODEL || type == PopLexer.DATA || type == PopLexer.COMMANDS;
      String file = names ? parser.fileWithoutSemicolon(first) : null;
      if (file != null) {
        readNamed(first, Literals.unquoteIfQuoted(file));
        return;
      }
      try {
        execute(parser.nextStatement());
      } catch (Fault fault) {
        throw fault.kind == Fault.Kind.SPELLING
            ? Slips.explain(fault, source.at(first), workspace)
            : fault;
      }
    }

    private void execute(StatementContext statement) {
      if (statement instanceof DeclarationContext declaration) {
        overrides.apply(new Declarations(source, symbols).declare(declaration));
      } else if (statement instanceof IndeterminatesContext indeterminates) {
        new Declarations(source, symbols).declare(indeterminates);
      } else if (statement instanceof ObjectiveContext objective) {
        new Declarations(source, symbols).declare(objective);
      } else if (statement instanceof ConstraintContext constraint) {
        new Declarations(source, symbols).declare(constraint);
      } else if (statement instanceof BareConstraintContext constraint) {
        new Declarations(source, symbols).declare(constraint);
      } else if (statement instanceof ActionContext action) {
        act(action.body);
      } else if (statement instanceof ProblemContext problem) {
        schedule(commands().problem(problem), source.at(statement.start), false);
      } else if (statement instanceof TableContext table) {
        new TableBuilder(source, workspace).declare(table);
      } else {
        ended = true;
      }
    }

    private void act(CommandContext context) {
      Token first = context.start;
      if (context instanceof InputContext && first.getType() != PopLexer.INCLUDE) {
        String written = source.between(first.getStopIndex() + 1, context.stop.getStartIndex());
        if (written.isBlank()) {
          mode = modeOf(first);
          return;
        }
      }
      Command command = commands().command(context);
      if (context instanceof CheckContext check && check.condition != null) {
        workspace.checks.add(command);
      } else if (context instanceof ResetContext) {
        runWaiting();
        command.run(Scope.CURRENT);
      } else if (context instanceof InputContext || first.getText().equals("cd")) {
        // These cannot wait, since they decide which statements follow.
        command.run(Scope.CURRENT);
      } else {
        schedule(command, source.at(first), context instanceof SolveContext);
      }
    }

    private CommandBuilder commands() {
      return new CommandBuilder(source, workspace, this::readNamed);
    }

    private Mode modeOf(Token keyword) {
      return switch (keyword.getType()) {
        case PopLexer.INCLUDE -> mode;
        case PopLexer.DATA -> Mode.DATA;
        default -> Mode.MODEL;
      };
    }

    private Command.Flow readNamed(Token keyword, String name) {
      Budget.require(++files, Budget.FILES, "the model reads more files");
      readFile(workspace.files.read(source, name), modeOf(keyword));
      return solved ? Command.Flow.SOLVE : Command.Flow.ONWARD;
    }
  }
}
