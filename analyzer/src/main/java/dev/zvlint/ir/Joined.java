package dev.zvlint.ir;

import java.util.AbstractList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** The lists that some owners hold, seen as one. Nothing is copied. */
final class Joined<O, T> extends AbstractList<T> {
  private final List<O> owners;
  private final Function<O, List<T>> list;

  Joined(List<O> owners, Function<O, List<T>> list) {
    this.owners = owners;
    this.list = list;
  }

  @Override
  public T get(int index) {
    int rest = index;
    for (O owner : owners) {
      List<T> part = list.apply(owner);
      if (rest < part.size()) {
        return part.get(rest);
      }
      rest -= part.size();
    }
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  public int size() {
    int size = 0;
    for (O owner : owners) {
      size += list.apply(owner).size();
    }
    return size;
  }

  @Override
  public Iterator<T> iterator() {
    return new Iterator<T>() {
      private final Iterator<O> rest = owners.iterator();
      private Iterator<T> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && rest.hasNext()) {
          current = list.apply(rest.next()).iterator();
        }
        return current.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
