// The statements of the model language. A file is parsed one statement at a time, because a
// statement decides how the text after it is read: as model, as data, or not at all.
// The reader builds no child lists, so everything that it needs has a label.
parser grammar PopParser;

options { tokenVocab = PopLexer; }

next: body=statement | EOF;

// Within a command whose other words are free text, such as the value of an option.
computed: LPAREN value=expr RPAREN;

statement
    : kind=(SET | PARAM | VAR) head=heading (COMMA? attributes+=attribute)* COMMA? SEMICOLON # declaration
    | INDETERMINATE heads+=heading (COMMA heads+=heading)* SEMICOLON                         # indeterminates
    | sense=(MINIMIZE | MAXIMIZE) head=heading COLON body=expr SEMICOLON                     # objective
    | (SUBJECT TO | ST) head=heading body=relation                                           # constraint
    | head=bareHeading body=relation                                                         # bareConstraint
    | END (SEMICOLON | EOF)                                                                # end
    | PROBLEM id=name (word=SESSION environment=name)?
        COLON parts+=selection (COMMA parts+=selection)* SEMICOLON                           # problem
    | TABLE id=name domain=indexing? direction=NAME? (texts+=text COMMA?)*
        COLON keys=tableKeys (COMMA columns+=tableColumn)* COMMA? SEMICOLON                  # table
    | body=command                                                                           # action
    ;

// Constant subscripts declare a single member, as in the expanded form of a model.
heading: id=name (LBRACKET subscripts=list RBRACKET)? STRING? domain=indexing?;

// Without "subject to", a command's word names a constraint only where a colon follows it.
bareHeading: plainName STRING? domain=indexing? | commandWord;

attribute
    : kind=(BINARY | INTEGER | SYMBOLIC | COMPLEX)
    | kind=POLYNOMIAL IN over+=selection (COMMA over+=selection)* COMMA? DEGREE value=expr
    | kind=LOGICAL (COMMA? sign=(EQ | ASSIGN | DEFAULT) truth=logic)?
    | kind=(LT | LE | EQ | EQEQ | NE | GE | GT | ASSIGN | DEFAULT | IN | WITHIN | DIMEN) value=expr
    | kind=(ORDERED | CIRCULAR) (BY reversed=REVERSED? value=expr)?
    ;

// A value before the colon starts the dual variable.
relation: ((ASSIGN | DEFAULT) expr)? COLON body=requirement SEMICOLON;

requirement
    : body=sides                                                                             # scalar
    | PSD LBRACKET LBRACKET rows+=list RBRACKET (COMMA LBRACKET rows+=list RBRACKET)* RBRACKET # listedMatrix
    | PSD domain=indexing entry=expr                                                         # indexedMatrix
    | SOS body=expr (WHERE conditions+=premise ((COMMA | AND) conditions+=premise)*)?    # sos
    ;

sides: items+=expr (signs+=comparator items+=expr)+;

premise: domain=indexing? body=sides;

// The direction is IN, OUT or INOUT, and after a set also <-, -> or <->.
tableKeys
    : ((set=reference | indexing) (inward=LT MINUS GT? | MINUS GT | setDirection=NAME))?
        LBRACKET (keys+=tableKey (COMMA keys+=tableKey)*)? RBRACKET direction=NAME?
    ;

tableKey: (index=name TILDE)? title=columnTitle;

tableColumn
    : domain=indexing open=(LT | LPAREN)
        columns+=tableColumn (COMMA columns+=tableColumn)* (GT | RPAREN)
    | value=expr (TILDE title=columnTitle)? direction=NAME?
    ;

columnTitle: name | written=text;

text: STRING | LPAREN value=expr RPAREN;

command
    : LET target=selection ASSIGN value=logic SEMICOLON                                      # let
    | verb=(FIX | UNFIX | DROP | RESTORE | OBJECTIVE)
        target=selection (ASSIGN value=expr)? SEMICOLON                                      # toggle
    | CHECK (domain=indexing? COLON? condition=logic)? SEMICOLON                             # check
    | FOR label=NAME? domain=indexing body=block                                             # for
    | REPEAT label=NAME? before=loopTest? LBRACE body+=command* RBRACE (after=loopTest SEMICOLON)? # repeat
    | IF condition=logic THEN yes=block (ELSE no=block)?                                     # branch
    | verb=(BREAK | CONTINUE) label=NAME? SEMICOLON                                          # jump
    | SOLVE problem=name? (GT ~SEMICOLON*)? SEMICOLON                                        # solve
    | QUIT NUMBER? SEMICOLON                                                                 # solve
    | PROBLEM id=name SEMICOLON                                                              # choice
    | (DATA | MODEL | COMMANDS) (~(SEMICOLON | COLON) ~SEMICOLON*)? SEMICOLON                # input
    | INCLUDE                                                                                # input
    | (RESET | UPDATE) what=name? (names+=name COMMA?)* SEMICOLON                            # reset
    | READ TABLE id=name (LBRACKET subscripts=list RBRACKET)? SEMICOLON                      # readTable
    | READ ~(COLON | SEMICOLON | TABLE) ~SEMICOLON* SEMICOLON                                # unsupported
    | PRINTING (~(COLON | SEMICOLON) ignored*)? SEMICOLON                                    # skipped
    | SESSION (~(COLON | SEMICOLON | LBRACE) ignored*)? SEMICOLON                            # skipped
    | UNSUPPORTED ~(COLON | SEMICOLON) ~SEMICOLON* SEMICOLON                                 # unsupported
    | SEMICOLON                                                                              # empty
    ;

// A skipped command that lacks its semicolon must not swallow the next statement.
ignored: ~(SEMICOLON | VAR | PARAM | MINIMIZE | MAXIMIZE | SUBJECT | ST | LET | FIX | OPEN_COMMENT);

block: LBRACE body+=command* RBRACE | body+=command;

loopTest: kind=(WHILE | UNTIL) condition=logic;

selection: domain=indexing? target=reference;

// In both rules, operators come from the tightest to the loosest.
logic
    : left=expr (sign=comparator right=expr | negated=NOT? test=(IN | WITHIN) right=expr)?   # comparison
    | NOT operand=logic                                                                      # negation
    | left=logic op=AND right=logic                                                          # connective
    | op=(EXISTS | FORALL) domain=indexing operand=logic                                     # quantifier
    | left=logic op=OR right=logic                                                           # connective
    ;

expr
    : <assoc=right> left=expr op=POWER right=expr                                            # binary
    | op=(PLUS | MINUS) operand=expr                                                         # signed
    | LSLOPES breakpoints=pieces? SEMICOLON slopes=pieces RSLOPES operand=expr               # piecewise
    | left=expr op=(TIMES | SLASH | DIV | MOD) right=expr                                    # binary
    | op=(SUM | PROD | MIN | MAX) domain=indexing operand=expr                               # iterated
    | left=expr op=(PLUS | MINUS | LESS) right=expr                                          # binary
    | left=expr op=AMPERSAND right=expr                                                      # binary
    | op=SETOF domain=indexing operand=expr                                                  # iterated
    | left=expr op=(DOTS | BY) right=expr                                                    # span
    | left=expr op=CROSS right=expr                                                          # binary
    | op=INTER domain=indexing operand=expr                                                  # iterated
    | left=expr op=INTER right=expr                                                          # binary
    | op=UNION domain=indexing operand=expr                                                  # iterated
    | left=expr op=(UNION | DIFF | SYMDIFF) right=expr                                       # binary
    | IF condition=logic THEN yes=expr (ELSE no=expr)?                                       # conditional
    | NUMBER DOT?                                                                            # number
    | IMAGINARY                                                                              # imaginary
    | STRING                                                                                 # string
    | (kind=(INTERVAL | INTEGER) open=(LBRACKET | LPAREN) | open=LBRACKET)
        low=expr COMMA high=expr close=(RBRACKET | RPAREN)                                   # interval
    | name LPAREN arguments=list? RPAREN                                                     # call
    | CARD domain=indexing                                                                   # count
    | target=reference                                                                       # named
    | LPAREN items+=logic (COMMA items+=logic)* RPAREN                                       # parenthesized
    | domain=indexing                                                                        # braced
    ;

reference: name (LBRACKET subscripts=list RBRACKET)? (DOT suffix=name)?;

pieces: items+=piece (COMMA items+=piece)*;

piece: domain=indexing? value=expr;

list: items+=expr (COMMA items+=expr)*;

// Also a set written out, as in {1, 2, 3}: what the items are tells the two apart.
indexing
    : LBRACE (items+=indexItem (COMMA items+=indexItem)* (COLON condition=logic)?)? RBRACE
    | LBRACE IF condition=logic RBRACE
    ;

indexItem: left=expr (IN set=expr)?;

comparator: LT | LE | EQ | EQEQ | NE | GE | GT;

// AMPL reserves few words; the others may be declared as names.
name: plainName | commandWord;

plainName
    : NAME | QUOTED_NAME | TO | ORDERED | CIRCULAR | REVERSED | DIFF | SYMDIFF | INTER | CROSS
    | INTERVAL | PROD | MIN | MAX | CARD | MOD | WHERE | COMPLEX | POLYNOMIAL | DEGREE
    ;

commandWord
    : SET | PARAM | VAR | SUBJECT | LET | FIX | UNFIX | DROP | RESTORE | OBJECTIVE | PROBLEM | REPEAT
    | BREAK | CONTINUE | SOLVE | QUIT | END | DATA | MODEL | COMMANDS | RESET | UPDATE | PRINTING
    | TABLE | READ | SESSION | UNSUPPORTED
    ;
