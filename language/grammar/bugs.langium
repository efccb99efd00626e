// The JAGS 4 language, with what OpenBUGS and models written as R functions add to it.
// No word is reserved: the lexer (syntax/bugs-lexer.ts) makes `model`, `data`, `var`, `function`, `for` and `in`
// keywords only where the grammar has them, and an ID anywhere else.
grammar Bugs

entry Program:
    ('var' declarations+=Declaration (',' declarations+=Declaration)* ';'?)*
    ('data' data=Block)?
    (('model' name=ID? ';'? | (name=ID ('<-' | '='))? wrapped?='function' '(' ')') model=Block)?;

Declaration:
    name=ID ('[' dims+=Expression (',' dims+=Expression)* ']')?;

Block:
    {infer Block} '{' (statements+=Statement | ';')* '}';

Statement:
    ForLoop | Relation;

ForLoop:
    'for' '(' counter=ID 'in' range=Expression ')' body=Block;

// A relation has either a distribution or a value. `D(C[i], t) <- ...`, the derivative of a state, has the form of a
// link with a second argument.
Relation:
    (link=ID '(' target=VariableRef (',' time=VariableRef)? ')' | target=VariableRef)
    (operator=('<-' | '=') value=Expression | operator='~' distribution=Distribution bounds=Bounds?);

Distribution:
    name=ID ('(' (args+=Expression (',' args+=Expression)*)? ')')?;

Bounds:
    JOINER? kind=BOUND '(' lower=Expression? ',' upper=Expression? ')';

// From the loosest binding to the tightest.
Expression:
    Conjunction ({infer Binary.left=current} operator='||' right=Conjunction)*;

Conjunction infers Expression:
    Negation ({infer Binary.left=current} operator='&&' right=Negation)*;

Negation infers Expression:
    {infer Unary} operator='!' operand=Negation | Comparison;

Comparison infers Expression:
    Sum ({infer Binary.left=current} operator=('<' | '<=' | '>' | '>=' | '==' | '!=') right=Sum)?;

Sum infers Expression:
    Product ({infer Binary.left=current} operator=('+' | '-') right=Product)*;

Product infers Expression:
    MatrixProduct ({infer Binary.left=current} operator=('*' | '/') right=MatrixProduct)*;

MatrixProduct infers Expression:
    Sequence ({infer Binary.left=current} operator='%*%' right=Sequence)*;

Sequence infers Expression:
    Signed ({infer Binary.left=current} operator=':' right=Signed)?;

Signed infers Expression:
    {infer Unary} operator=('-' | '+') operand=Signed
    | Primary ({infer Binary.left=current} operator=('^' | '**') right=Signed)?;

Primary infers Expression:
    {infer NumberLiteral} value=NUMBER
    | {infer Parenthesized} '(' inner=Expression ')'
    | {infer Call} name=ID '(' (args+=Expression (',' args+=Expression)*)? ')'
    | VariableRef;

VariableRef:
    name=ID (indices+=FirstIndex indices+=NextIndex* ']')?;

// With no value, an index stands for the whole of its dimension. It holds the mark before it, so it is never empty.
FirstIndex infers Index:
    {infer Index} '[' value=Expression?;

NextIndex infers Index:
    {infer Index} ',' value=Expression?;

hidden terminal WS: /[\s\u200B-\u200D\u2060]+/;
hidden terminal SL_COMMENT: /#[^\n\r]*/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;

// R cannot parse `dnorm(0, 1) T(0, )`, so a model written as a function puts `%_%` or `;` between the two.
terminal JOINER: /%_%|;(?=\s*[TIC]\s*\()/;
terminal BOUND: /[TIC](?=\s*\()/;
terminal NUMBER returns number: /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/;
terminal ID: /[A-Za-z_][\w.]*/;
