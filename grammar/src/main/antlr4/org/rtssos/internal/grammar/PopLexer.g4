// The words of the model language, which is AMPL's polynomial subset. See docs/language.md.
lexer grammar PopLexer;

// These words are not reserved: they come as names, and the reader marks those that are keywords.
tokens { INDETERMINATE, PSD, SOS, WHERE, COMPLEX, POLYNOMIAL, DEGREE }

// Declarations
SET: 'set';
PARAM: 'param';
VAR: 'var';
MINIMIZE: 'minimize';
MAXIMIZE: 'maximize';
SUBJECT: 'subject' | 'subj';
TO: 'to';
ST: 's.t.';
CHECK: 'check';
BINARY: 'binary';
INTEGER: 'integer';
LOGICAL: 'logical';
SYMBOLIC: 'symbolic';
DEFAULT: 'default';
DIMEN: 'dimen';
ORDERED: 'ordered';
CIRCULAR: 'circular';
REVERSED: 'reversed';
COMPLEMENTS: 'complements';

// Commands
LET: 'let';
FIX: 'fix';
UNFIX: 'unfix';
DROP: 'drop';
RESTORE: 'restore';
OBJECTIVE: 'objective';
PROBLEM: 'problem';
FOR: 'for';
REPEAT: 'repeat';
WHILE: 'while';
UNTIL: 'until';
BREAK: 'break';
CONTINUE: 'continue';
SOLVE: 'solve';
QUIT: 'quit' | 'exit';
END: 'end';
DATA: 'data';
MODEL: 'model';
COMMANDS: 'commands';
RESET: 'reset';
UPDATE: 'update';
TABLE: 'table';
READ: 'read';
INCLUDE: 'include' [ \t]+ (QUOTED | [\p{L}0-9_./\\] ~[ \t\n;]*);
PRINTING: 'display' | '_display' | 'csvdisplay' | 'print' | 'printf' | 'expand' | 'solexpand';
SESSION
    : 'option' | 'options' | 'show' | 'xref' | 'write' | 'close' | 'remove' | 'shell' | 'cd'
    | 'load' | 'unload' | 'reload' | 'suffix' | 'environ' | 'solution'
    ;
UNSUPPORTED: 'node' | 'arc' | 'function' | 'call' | 'delete' | 'purge' | 'redeclare';

// Operators
IF: 'if';
THEN: 'then';
ELSE: 'else';
OR: 'or' | '||';
AND: 'and' | '&&';
NOT: 'not' | '!';
EXISTS: 'exists';
FORALL: 'forall';
IN: 'in';
WITHIN: 'within';
UNION: 'union';
DIFF: 'diff';
SYMDIFF: 'symdiff';
INTER: 'inter';
CROSS: 'cross';
SETOF: 'setof';
BY: 'by';
INTERVAL: 'interval';
LESS: 'less';
SUM: 'sum';
PROD: 'prod' | 'product';
MIN: 'min';
MAX: 'max';
CARD: 'card';
DIV: 'div';
MOD: 'mod';

// Signs, with the forms that they take in typeset text
PLUS: '+';
MINUS: DASH;
TIMES: [*\u00D7\u00B7\u2217\u22C5];
SLASH: '/';
POWER: '^' | '**' | '\u02C6';
AMPERSAND: '&';
TILDE: '~';
LT: '<';
LE: '<=' | [\u2264\u2A7D];
EQ: '=';
EQEQ: '==';
NE: '<>' | '!=' | '\u2260';
GE: '>=' | [\u2265\u2A7E];
GT: '>';
ASSIGN: ':=';
DOTS: '..';
DOT: '.';
COMMA: ',';
COLON: ':';
SEMICOLON: ';';
LPAREN: '(';
RPAREN: ')';
LBRACKET: '[';
RBRACKET: ']';
LBRACE: '{';
RBRACE: '}';
LSLOPES: '<<';
RSLOPES: '>>';

// The point of "1." is a token of its own, so that "1..n" needs no lookahead.
NUMBER: DIGITS ('.' DIGITS)? EXPONENT? | DIGITS '.' EXPONENT | '.' DIGITS EXPONENT?;
IMAGINARY: NUMBER 'i';
STRING: QUOTED;
NAME: [\p{L}_] [\p{L}0-9_]*;
QUOTED_NAME: '`' (~[`\n] | '``')+ '`';

SPACE: BLANK -> skip;
COMMENT: REMARK -> skip;
OPEN_COMMENT: '/*';
STRAY: .;

fragment DIGITS: [0-9]+;
fragment DASH: [\-\u2010-\u2013\u2212];
fragment EXPONENT: [eEdD] ('+' | DASH)? DIGITS;
fragment BLANK: [\p{White_Space}\u001A\u200B\u2060\uFEFF]+;
fragment REMARK: '#' ~'\n'* | '/*' .*? '*/';
fragment QUOTED
    : '\'' (~['\n] | '\'\'' | '\\\n')* '\''
    | '"' (~["\n] | '""' | '\\\n')* '"'
    | '\u2018' ~[\u2018\u2019\n]* '\u2019'
    | '\u201C' ~[\u201C\u201D\n]* '\u201D'
    ;

// A data statement is a flat list, whose shape follows from the declaration that it fills.
// The reader enters this mode; a word in it is a number, a symbol, or "." for no value.
mode DATA_MODE;

WORD: ([\p{L}0-9_.+] | DASH)+;
DATA_STRING: QUOTED -> type(STRING);
DATA_ASSIGN: (':=' | '=') -> type(ASSIGN);
DATA_COLON: ':' -> type(COLON);
DATA_SEMICOLON: ';' -> type(SEMICOLON);
DATA_STAR: '*' -> type(TIMES);
DATA_LPAREN: '(' -> type(LPAREN);
DATA_RPAREN: ')' -> type(RPAREN);
DATA_LBRACKET: '[' -> type(LBRACKET);
DATA_RBRACKET: ']' -> type(RBRACKET);
DATA_SPACE: (BLANK | ',' | REMARK) -> skip;
DATA_OPEN_COMMENT: '/*' -> type(OPEN_COMMENT);
DATA_STRAY: . -> type(STRAY);
