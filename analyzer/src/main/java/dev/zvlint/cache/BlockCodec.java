package dev.zvlint.cache;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.List;

/** Stores the blocks of one function. */
final class BlockCodec {
  private static final Tag[] TAGS = Tag.values();
  private static final Instruction.Use[] USES = Instruction.Use.values();
  private static final Relation[] RELATIONS = Relation.values();
  private static final Terminator.Unsigned[] SIGNS = Terminator.Unsigned.values();

  private final ExprCodec exprs;
  private final Spans spans;

  private enum Tag {
    DECLARE,
    STORE,
    CALL,
    JUMP,
    BRANCH,
    RETURN,
    UNWIND
  }

  BlockCodec(List<Local> locals, Spans spans) {
    this.exprs = new ExprCodec(locals);
    this.spans = spans;
  }

  void write(Encoder out, Block block) {
    out.number(block.instructions().size());
    for (Instruction instruction : block.instructions()) {
      write(out, instruction);
    }
    write(out, block.terminator());
    out.number(block.handler());
  }

  Block read(Decoder in) {
    Instruction[] instructions = new Instruction[in.integer()];
    for (int i = 0; i < instructions.length; i++) {
      instructions[i] = readInstruction(in);
    }
    return new Block(List.of(instructions), readTerminator(in), in.integer());
  }

  private void write(Encoder out, Instruction instruction) {
    spans.writeSite(out, instruction.site());
    if (instruction instanceof Instruction.Call call) {
      out.choice(Tag.CALL);
      Local result = call.result();
      out.flag(result != null);
      if (result != null) {
        exprs.write(out, result);
      }
      out.choice(call.use());
      exprs.write(out, call.callee());
      out.number(call.arguments().size());
      for (Expr argument : call.arguments()) {
        exprs.write(out, argument);
      }
    } else if (instruction instanceof Instruction.Store store) {
      out.choice(Tag.STORE);
      exprs.write(out, store.target());
      exprs.write(out, store.value());
    } else {
      out.choice(Tag.DECLARE);
      exprs.write(out, ((Instruction.Declare) instruction).local());
    }
  }

  private Instruction readInstruction(Decoder in) {
    Site site = spans.readSite(in);
    return switch (in.choice(TAGS)) {
      case CALL ->
          new Instruction.Call(
              in.flag() ? exprs.readLocal(in) : null,
              in.choice(USES),
              exprs.read(in),
              readArguments(in),
              site);
      case STORE -> new Instruction.Store(exprs.readPlace(in), exprs.read(in), site);
      default -> new Instruction.Declare(exprs.readLocal(in), site);
    };
  }

  private List<Expr> readArguments(Decoder in) {
    Expr[] arguments = new Expr[in.integer()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = exprs.read(in);
    }
    return List.of(arguments);
  }

  private void write(Encoder out, Terminator terminator) {
    spans.writeSite(out, terminator.site());
    if (terminator instanceof Terminator.Jump jump) {
      out.choice(Tag.JUMP);
      out.number(jump.target());
    } else if (terminator instanceof Terminator.Branch branch) {
      out.choice(Tag.BRANCH);
      out.choice(branch.relation());
      exprs.write(out, branch.left());
      exprs.write(out, branch.right());
      out.number(branch.ifTrue());
      out.number(branch.ifFalse());
      out.choice(branch.unsigned());
    } else if (terminator instanceof Terminator.Return exit) {
      out.choice(Tag.RETURN);
      Expr value = exit.value();
      out.flag(value != null);
      if (value != null) {
        exprs.write(out, value);
      }
    } else {
      out.choice(Tag.UNWIND);
    }
  }

  private Terminator readTerminator(Decoder in) {
    Site site = spans.readSite(in);
    return switch (in.choice(TAGS)) {
      case JUMP -> new Terminator.Jump(in.integer(), site);
      case BRANCH ->
          new Terminator.Branch(
              in.choice(RELATIONS),
              exprs.read(in),
              exprs.read(in),
              in.integer(),
              in.integer(),
              site,
              in.choice(SIGNS));
      case RETURN -> new Terminator.Return(in.flag() ? exprs.read(in) : null, site);
      default -> new Terminator.Unwind(site);
    };
  }
}
