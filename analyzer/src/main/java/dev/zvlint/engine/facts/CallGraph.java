package dev.zvlint.engine.facts;

import dev.zvlint.ir.Function;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The functions that some roots lead to, in groups that call each other, callees first. */
public final class CallGraph {
  /** Functions that are mutually recursive, or one that is not. */
  public static final class Group {
    public final List<Function> members = new ArrayList<>();
    public final List<Group> callers = new ArrayList<>();
    public boolean recursive;
    public int unfinishedCallees;
  }

  private static final class Vertex {
    final Function function;
    final List<Function> callees;
    final int index;
    int lowest;
    int nextCallee;
    Optional<Group> group = Optional.empty();

    Vertex(Function function, List<Function> callees, int index) {
      this.function = function;
      this.callees = callees;
      this.index = index;
      lowest = index;
    }
  }

  private final Environment environment;
  private final IdentityHashMap<Function, Vertex> vertices = new IdentityHashMap<>();
  private final Deque<Vertex> unassigned = new ArrayDeque<>();
  private final List<Group> groups = new ArrayList<>();

  private CallGraph(Environment environment) {
    this.environment = environment;
  }

  public static List<Group> groups(Environment environment, List<Function> roots) {
    CallGraph graph = new CallGraph(environment);
    for (Function root : roots) {
      if (!graph.vertices.containsKey(root)) {
        graph.search(root);
      }
    }
    return graph.groups;
  }

  /** Tarjan's algorithm, without recursion: call chains can be long. */
  private void search(Function root) {
    Deque<Vertex> open = new ArrayDeque<>();
    open.push(discover(root));
    while (!open.isEmpty()) {
      Vertex current = open.getFirst();
      if (current.nextCallee < current.callees.size()) {
        Function callee = current.callees.get(current.nextCallee++);
        Vertex seen = vertices.get(callee);
        if (seen == null) {
          open.push(discover(callee));
        } else if (seen.group.isEmpty()) {
          current.lowest = Math.min(current.lowest, seen.index);
        }
        continue;
      }
      open.pop();
      if (current.lowest == current.index) {
        close(current);
      } else {
        open.getFirst().lowest = Math.min(open.getFirst().lowest, current.lowest);
      }
    }
  }

  private Vertex discover(Function function) {
    Vertex vertex = new Vertex(function, environment.callees(function), vertices.size());
    vertices.put(function, vertex);
    unassigned.push(vertex);
    return vertex;
  }

  private void close(Vertex head) {
    Group group = new Group();
    List<Vertex> members = new ArrayList<>();
    while (!unassigned.isEmpty() && unassigned.getFirst().index >= head.index) {
      Vertex member = unassigned.pop();
      member.group = Optional.of(group);
      members.add(member);
      group.members.add(member.function);
    }
    // The order must not depend on where the search came in.
    group.members.sort(CallGraph::byPosition);
    for (Vertex member : members) {
      for (Function callee : member.callees) {
        Vertex target = vertices.get(callee);
        Group called = target == null ? group : target.group.orElse(group);
        if (called.equals(group)) {
          group.recursive = true;
        } else if (called.callers.isEmpty()
            || !called.callers.get(called.callers.size() - 1).equals(group)) {
          called.callers.add(group);
          group.unfinishedCallees++;
        }
      }
    }
    groups.add(group);
  }

  private static int byPosition(Function first, Function second) {
    int order = first.span().path().compareTo(second.span().path());
    order = order != 0 ? order : Integer.compare(first.span().line(), second.span().line());
    return order != 0 ? order : first.name().compareTo(second.name());
  }

  /** The members of a recursive group, each as far as possible after those it calls. */
  public static List<Function> calleesFirst(Environment environment, List<Function> members) {
    Set<Function> waiting = Collections.newSetFromMap(new IdentityHashMap<>());
    waiting.addAll(members);
    List<Function> ordered = new ArrayList<>();
    Deque<Vertex> open = new ArrayDeque<>();
    waiting.remove(members.get(0));
    open.push(inOrder(environment, members.get(0)));
    while (!open.isEmpty()) {
      Vertex current = open.getFirst();
      if (current.nextCallee == current.callees.size()) {
        ordered.add(open.pop().function);
        continue;
      }
      Function callee = current.callees.get(current.nextCallee++);
      if (waiting.remove(callee)) {
        open.push(inOrder(environment, callee));
      }
    }
    return ordered;
  }

  private static Vertex inOrder(Environment environment, Function function) {
    List<Function> callees = new ArrayList<>(environment.callees(function));
    callees.sort(CallGraph::byPosition);
    return new Vertex(function, callees, 0);
  }
}
