package dev.zvlint.runtime;

/** The result of pointer arithmetic. */
record InteriorPtr(CharPtr base, long distance) implements CharPtr {
  @Override
  public Allocation target() {
    return base.target();
  }

  @Override
  public long offset() {
    return base.offset() + distance;
  }

  @Override
  public char get(long index) {
    return base.get(distance + index);
  }

  @Override
  public void set(long index, int value) {
    base.set(distance + index, value);
  }

  @Override
  public CharPtr plus(long further) {
    return new InteriorPtr(base, distance + further);
  }

  @Override
  public String toString() {
    return Text.read(this);
  }
}
