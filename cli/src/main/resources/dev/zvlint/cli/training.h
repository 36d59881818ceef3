/* The constructs of C++ that most extensions use, for the class-data archive. */
#ifndef TRAINING_H
#define TRAINING_H

#if 0
#error left out
#endif

namespace demo {

struct Value {
    zval inner;
    Value() { ZVAL_UNDEF(&inner); }
    ~Value() { zval_ptr_dtor(&inner); }
    operator zval *() { return &inner; }
};

struct Pair : Value {
    Value second;
    Pair() {}
    ~Pair() {}
};

template <class T> void drop(T *object) { delete object; }

inline void use(int count) {
    Pair local;
    std::unique_ptr<Value> held(new Value());
    Guard guard([&] { ZVAL_LONG(local.second, count); });
    try {
        drop(new Pair());
    } catch (...) {
    }
}

}
#endif
