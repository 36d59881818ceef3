package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.RawScanner;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.syntax.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTAttributeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.dom.parser.IBuiltinBindingsProvider;
import org.eclipse.cdt.core.dom.parser.c.GCCParserExtensionConfiguration;
import org.eclipse.cdt.core.parser.EndOfFileException;
import org.eclipse.cdt.core.parser.IScanner;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserMode;
import org.eclipse.cdt.internal.core.dom.parser.BacktrackException;
import org.eclipse.cdt.internal.core.dom.parser.DeclarationOptions;
import org.eclipse.cdt.internal.core.dom.parser.c.GNUCSourceParser;

/**
 * CDT's C parser, told which names are types. Left alone it parses doubtful text both ways and
 * decides by resolving bindings, which is slow and fails on names from unread headers.
 */
public final class CParser extends GNUCSourceParser {
  /** The identifier that replaces a type passed to an unexpanded macro. */
  public static final String TYPE_ARGUMENT = "zvlint_type";

  private static final List<String> CONTROL_WORDS = List.of("FOR", "EACH", "WHILE", "LOOP", "IF_");

  private final Scope prelude;
  private final Set<String> types = new HashSet<>();
  private final Set<String> values = new HashSet<>();

  /** The offset of what follows the parenthesis that the current statement starts with. */
  private int statementName = -1;

  public CParser(IScanner scanner, Scope prelude) {
    super(scanner, ParserMode.COMPLETE_PARSE, new NullLogService(), new WithoutBuiltins());
    this.prelude = prelude;
  }

  public IASTTranslationUnit read() {
    translationUnit();
    return getTranslationUnit();
  }

  @Override
  protected IASTDeclarator declarator(IASTDeclSpecifier specifier, DeclarationOptions options)
      throws EndOfFileException, BacktrackException {
    IASTDeclarator declarator = super.declarator(specifier, options);
    String name = Syntax.nameOf(declarator);
    // The parser also tries a lone type name as a declarator without a type.
    boolean typed = !Syntax.isTypeless(specifier);
    if (typed && !name.isEmpty() && declarator.getNestedDeclarator() == null) {
      (specifier.getStorageClass() == IASTDeclSpecifier.sc_typedef ? types : values).add(name);
      if (specifier instanceof IASTNamedTypeSpecifier named) {
        types.add(named.getName().toString());
      }
    } else if (specifier.getStorageClass() == IASTDeclSpecifier.sc_typedef) {
      types.add(name);
    }
    return declarator;
  }

  @Override
  protected boolean canBeCastExpression() throws EndOfFileException {
    IToken first = LA(1).getNext();
    if (kind(first) != IToken.tIDENTIFIER) {
      return super.canBeCastExpression();
    }
    if (kind(first.getNext()) == IToken.tRPAREN) {
      return isCastToName(first);
    }
    boolean call = kind(first.getNext()) == IToken.tLPAREN && !isType(first.getImage());
    return !call && super.canBeCastExpression();
  }

  @Override
  protected IASTExpression primaryExpression(CastExprCtx context, ITemplateIdStrategy strategy)
      throws EndOfFileException, BacktrackException {
    IToken first = LA(1);
    if (first.getType() == IToken.tLPAREN) {
      IToken inner = first.getNext();
      boolean loneName =
          kind(inner) == IToken.tIDENTIFIER && kind(inner.getNext()) == IToken.tRPAREN;
      if (loneName ? isCastToName(inner) : endOfEvidentType(inner) != null) {
        throwBacktrack(first);
      }
      return super.primaryExpression(context, strategy);
    }
    IToken last = endOfEvidentType(first);
    if (last == null) {
      return super.primaryExpression(context, strategy);
    }
    backup(last);
    consume();
    IASTExpression placeholder =
        getNodeFactory().newIdExpression(getNodeFactory().newName(TYPE_ARGUMENT.toCharArray()));
    return setRange(placeholder, first.getOffset(), last.getEndOffset());
  }

  @Override
  protected IASTStatement parseDeclarationOrExpressionStatement(
      List<IASTAttributeSpecifier> attributes) throws EndOfFileException, BacktrackException {
    IToken first = LA(1);
    if (startsDeclaration(first)) {
      IASTStatement statement =
          getNodeFactory().newDeclarationStatement(declaration(DeclarationOptions.LOCAL));
      return setRange(statement, first.getOffset(), getEndOffset());
    }
    if (first.getType() != IToken.tIDENTIFIER) {
      statementName = first.getType() == IToken.tLPAREN ? LA(2).getOffset() : -1;
      return super.parseDeclarationOrExpressionStatement(attributes);
    }
    IASTExpression expression = expression();
    if (LT(1) == IToken.tSEMI || !bringsOwnSemicolon(first.getImage(), expression)) {
      consume(IToken.tSEMI);
    }
    return setRange(
        getNodeFactory().newExpressionStatement(expression), first.getOffset(), getEndOffset());
  }

  /** A macro may end in a semicolon or a block. One that heads a statement is not guessed at. */
  private boolean bringsOwnSemicolon(String name, IASTExpression expression)
      throws EndOfFileException {
    for (String word : CONTROL_WORDS) {
      if (name.contains(word)) {
        return false;
      }
    }
    return expression instanceof IASTFunctionCallExpression
        && RawScanner.isUpperCase(name)
        && LT(1) != IToken.tLBRACE;
  }

  private boolean startsDeclaration(IToken first) {
    int kind = first.getType();
    if (kind != IToken.tIDENTIFIER) {
      return Tokens.isTypeKeyword(kind)
          || Tokens.isTagKeyword(kind)
          || Tokens.isQualifier(kind)
          || Tokens.isStorageKeyword(kind);
    }
    int second = kind(first.getNext());
    if (second == IToken.tLPAREN) {
      return isType(first.getImage()) && kind(first.getNext().getNext()) == IToken.tSTAR;
    }
    return second == IToken.tIDENTIFIER
        || second == IToken.tSTAR
        || Tokens.isQualifier(second)
        || Tokens.isStorageKeyword(second);
  }

  /** Decides {@code (name)} by what follows it and by what is known of the name. */
  private boolean isCastToName(IToken name) {
    return switch (kind(name.getNext().getNext())) {
      case IToken.tPLUS, IToken.tMINUS, IToken.tSTAR, IToken.tAMPER, IToken.tINCR, IToken.tDECR ->
          isType(name.getImage());
      case IToken.tLPAREN ->
          isType(name.getImage()) || !(isValue(name.getImage()) || isEvidentCall(name));
      case IToken.tIDENTIFIER, IToken.tINTEGER, IToken.tFLOATINGPT, IToken.tSTRING -> true;
      case IToken.tCHAR, IToken.tNOT, IToken.tBITCOMPLEMENT, IToken.t_sizeof, IToken.tLBRACE ->
          true;
      default -> false;
    };
  }

  /** Nobody casts a list of operands, or makes a statement of a cast to anything but void. */
  private boolean isEvidentCall(IToken name) {
    IToken open = name.getNext().getNext();
    int depth = 0;
    for (IToken token = open; token != null; token = token.getNext()) {
      int kind = token.getType();
      depth += kind == IToken.tLPAREN ? 1 : kind == IToken.tRPAREN ? -1 : 0;
      if (kind == IToken.tCOMMA && depth == 1) {
        return true;
      }
      if (depth == 0) {
        return token == open.getNext()
            || (name.getOffset() == statementName && kind(token.getNext()) == IToken.tSEMI);
      }
    }
    return false;
  }

  /** The last token of text such as {@code zval *} that can only be a type and ends an argument. */
  private @Nullable IToken endOfEvidentType(@Nullable IToken first) {
    IToken last = null;
    boolean evident = false;
    IToken token = first;
    for (; token != null; last = token, token = token.getNext()) {
      int kind = token.getType();
      if (kind == IToken.tIDENTIFIER && kind(last) != IToken.tSTAR) {
        continue;
      }
      boolean keyword =
          Tokens.isTypeKeyword(kind) || Tokens.isTagKeyword(kind) || Tokens.isQualifier(kind);
      if (!keyword && (kind != IToken.tSTAR || last == null)) {
        break;
      }
      evident = true;
    }
    return evident && (kind(token) == IToken.tRPAREN || kind(token) == IToken.tCOMMA) ? last : null;
  }

  private boolean isType(String name) {
    return !values.contains(name)
        && (types.contains(name)
            || name.endsWith("_t")
            || prelude.find(name) instanceof Symbol.Alias);
  }

  private boolean isValue(String name) {
    return values.contains(name) || prelude.find(name) instanceof Symbol.Routine;
  }

  private static int kind(@Nullable IToken token) {
    return token == null ? Tokens.NONE : token.getType();
  }

  /** Declaring GCC's hundreds of built-in functions would cost more than parsing a small file. */
  private static final class WithoutBuiltins extends GCCParserExtensionConfiguration {
    @Override
    @SuppressWarnings("nullness:override.return") // The parser tests for null.
    public @Nullable IBuiltinBindingsProvider getBuiltinBindingsProvider() {
      return null;
    }
  }
}
