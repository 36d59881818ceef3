package dev.zvlint.cache;

import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Declarations.ArgInfo;
import dev.zvlint.ir.Declarations.Argument;
import dev.zvlint.ir.Declarations.Member;
import dev.zvlint.ir.Declarations.Registration;
import dev.zvlint.ir.Declarations.Struct;
import java.util.ArrayList;
import java.util.List;

/** Stores what a file declares outside its functions. */
final class DeclarationsCodec {
  private static final Contract[] CONTRACTS = Contract.values();

  private DeclarationsCodec() {}

  static void write(Encoder out, Declarations declarations, Spans spans) {
    out.number(declarations.structs().size());
    for (Struct struct : declarations.structs()) {
      write(out, struct, spans);
    }
    out.number(declarations.argInfos().size());
    for (ArgInfo info : declarations.argInfos()) {
      out.text(info.name());
      write(out, info.arguments());
    }
    out.number(declarations.registrations().size());
    for (Registration registration : declarations.registrations()) {
      out.text(registration.function());
      out.text(registration.argInfo());
    }
    out.number(declarations.callbacks().size());
    for (Declarations.Callback callback : declarations.callbacks()) {
      out.text(callback.function());
      out.text(callback.struct());
      out.text(callback.field());
    }
  }

  static void write(Encoder out, Struct struct, SpanWriter spans) {
    out.text(struct.name());
    out.flag(struct.union());
    out.number(struct.members().size());
    for (Member member : struct.members()) {
      out.text(member.name());
      TypeCodec.write(out, member.type());
      out.choice(member.contract());
      spans.write(out, member.span());
    }
  }

  static void write(Encoder out, List<Argument> arguments) {
    out.number(arguments.size());
    for (Argument argument : arguments) {
      out.text(argument.name());
      out.flag(argument.byReference());
      out.flag(argument.variadic());
    }
  }

  static Declarations read(Decoder in, Spans spans) {
    List<Struct> structs = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      structs.add(new Struct(in.text(), in.flag(), readMembers(in, spans)));
    }
    List<ArgInfo> argInfos = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      argInfos.add(new ArgInfo(in.text(), readArguments(in)));
    }
    List<Registration> registrations = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      registrations.add(new Registration(in.text(), in.text()));
    }
    List<Declarations.Callback> callbacks = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      callbacks.add(new Declarations.Callback(in.text(), in.text(), in.text()));
    }
    return new Declarations(structs, argInfos, registrations, callbacks);
  }

  private static List<Member> readMembers(Decoder in, Spans spans) {
    List<Member> members = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      members.add(new Member(in.text(), TypeCodec.read(in), in.choice(CONTRACTS), spans.read(in)));
    }
    return members;
  }

  private static List<Argument> readArguments(Decoder in) {
    List<Argument> arguments = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      arguments.add(new Argument(in.text(), in.flag(), in.flag()));
    }
    return arguments;
  }
}
