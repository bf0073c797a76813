package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.rtssos.internal.grammar.PopParser.IndexedMatrixContext;
import org.rtssos.internal.grammar.PopParser.ListContext;
import org.rtssos.internal.grammar.PopParser.ListedMatrixContext;
import org.rtssos.internal.grammar.PopParser.PremiseContext;
import org.rtssos.internal.grammar.PopParser.RequirementContext;
import org.rtssos.internal.grammar.PopParser.ScalarContext;
import org.rtssos.internal.grammar.PopParser.SidesContext;
import org.rtssos.internal.grammar.PopParser.SosContext;

/** Turns what follows a constraint's colon into a {@link Requirement}, and checks its shape. */
final class RequirementBuilder {
  private final ExpressionBuilder builder;

  RequirementBuilder(ExpressionBuilder builder) {
    this.builder = builder;
  }

  static Fault strict(String sign, Place place) {
    return place
        .fault("a strict inequality cannot be optimised over; write " + sign + "=")
        .asSpelling();
  }

  Requirement build(RequirementContext context) {
    Place place = builder.place(context);
    if (context instanceof ScalarContext scalar) {
      return sides(scalar.body);
    } else if (context instanceof ListedMatrixContext matrix) {
      return listed(matrix, place);
    } else if (context instanceof IndexedMatrixContext matrix) {
      Expr.Indexing domain = builder.indexing(matrix.domain);
      if (domain.dimension() == 0 || domain.dimension() % 2 != 0) {
        throw domain
            .place()
            .fault(
                "a matrix needs an index for its rows and one for its columns, as in {i in I, j in I}");
      }
      return new Requirement.IndexedMatrix(place, domain, builder.expr(matrix.entry));
    }
    SosContext sos = (SosContext) context;
    return new Requirement.Sos(
        place,
        builder.expr(sos.body),
        sos.conditions.stream().map(item -> builder.scoped(() -> condition(item))).toList());
  }

  private Requirement.Condition condition(PremiseContext context) {
    Expr.Indexing domain = builder.domain(context.domain, builder.place(context));
    return new Requirement.Condition(domain, sides(context.body));
  }

  private Requirement listed(ListedMatrixContext matrix, Place place) {
    List<List<Expr>> rows = new ArrayList<>();
    for (ListContext row : matrix.rows) {
      int length = row.items.size();
      if (length != matrix.rows.size()) {
        throw builder
            .place(row)
            .fault(
                "the matrix is not square: it has "
                    + Values.count(matrix.rows.size(), "row")
                    + ", but row "
                    + (rows.size() + 1)
                    + " has "
                    + (length == 1 ? "1 entry" : length + " entries"));
      }
      rows.add(builder.list(row));
    }
    return new Requirement.ListedMatrix(place, rows);
  }

  private Requirement.Sides sides(SidesContext context) {
    Operator first = Operator.of(context.signs.get(0).start);
    for (int i = 0; i < context.signs.size(); i++) {
      Token sign = context.signs.get(i).start;
      Operator relation = Operator.of(sign);
      if (relation == Operator.LT || relation == Operator.GT) {
        throw strict(relation.symbol, builder.place(sign));
      } else if (relation == Operator.NE) {
        throw builder.place(sign).fault("a constraint takes <=, >= or =");
      } else if (i > 1 || (i == 1 && (relation != first || relation == Operator.EQ))) {
        throw builder
            .place(sign)
            .fault(
                "a double inequality has the form a <= expression <= b, or a >= expression >= b");
      }
    }
    return new Requirement.Sides(context.items.stream().map(builder::expr).toList(), first);
  }
}
