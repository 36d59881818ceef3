<?php

// Runs one round, without its output. An exception is a result like any other.
function attempt($round) {
    $GLOBALS['held'] = $GLOBALS['turns'] = [];
    ob_start();
    try {
        $result = $round();
    } catch (Throwable $thrown) {
        $result = get_class($thrown);
    }
    ob_end_clean();
    $GLOBALS['held'] = [];
    return $result;
}

// A copy made at run time. A literal is interned or immutable, and so has no count.
function counted($value) {
    if (is_string($value)) {
        return pack('a*', $value);
    }
    $value[] = null;
    array_pop($value);
    return $value;
}

function shared($value) {
    return $GLOBALS['held'][] = $value;
}

function exposed($object) {
    return $GLOBALS['held']['objects'][] = $object;
}

function let_go() {
    foreach (array_keys($GLOBALS['held']['references'] ?? []) as $index) {
        $GLOBALS['held']['references'][$index] = null;
    }
    foreach ($GLOBALS['held']['objects'] ?? [] as $object) {
        foreach (array_keys(get_object_vars($object)) as $name) {
            unset($object->$name);
        }
    }
}

function with($object, $properties) {
    foreach ($properties as $name => $value) {
        $object->$name = $value;
    }
    return $object;
}

// Counts the calls of one function in this round.
function turn($function) {
    return $GLOBALS['turns'][$function] = ($GLOBALS['turns'][$function] ?? 0) + 1;
}

// An object of the class, or null. Put a constructor call of your own here if this one will not do.
function make($class, $depth = 0) {
    $samples = ['int' => 1, 'float' => 1.0, 'bool' => true, 'array' => [], 'callable' => 'time'];
    foreach (array_merge([$class], get_declared_classes()) as $name) {
        $type = class_exists($name) && is_a($name, $class, true) ? new ReflectionClass($name) : null;
        if (!$type || $type->isAbstract() || $depth > 2) {
            continue;
        }
        foreach (['abc', 1, []] as $untyped) {
            $arguments = [];
            foreach ($type->getConstructor() ? $type->getConstructor()->getParameters() : [] as $p) {
                $wanted = ltrim(explode('|', (string) $p->getType())[0], '?');
                if (!$p->isOptional()) {
                    $arguments[] = $samples[$wanted] ?? make($wanted, $depth + 1) ?? $untyped;
                }
            }
            try {
                return $type->newInstanceArgs($arguments);
            } catch (Throwable $refused) {
            }
        }
        try {
            return $type->newInstanceWithoutConstructor();
        } catch (Throwable $refused) {
        }
    }
    return null;
}

function memory_after($rounds) {
    while ($rounds-- > 0) {
        attempt('scenario');
        gc_collect_cycles();
    }
    return memory_get_usage();
}

// Holds a value so often that it outlives a release too many.
function pinned($value) {
    $GLOBALS['pins'][] = array_fill(0, 100, $value);
    return $value;
}

// Compares the count of each pinned value with that of one which the extension never saw.
function missing_references() {
    gc_collect_cycles();
    $counts = [];
    foreach (array_merge([array_fill(0, 100, new stdClass)], $GLOBALS['pins'] ?? []) as $pins) {
        ob_start();
        debug_zval_dump($pins[0]);
        $parts = explode('refcount(', ob_get_clean());
        $counts[] = (int) (is_string($pins[0]) ? end($parts) : $parts[1]);
    }
    return $counts[0] - min($counts);
}

// Holds a value a second time, and remembers what it looks like.
function watched($value) {
    $GLOBALS['watched'][] = [$value, var_export($value, true)];
    return $value;
}

function changes() {
    foreach ($GLOBALS['watched'] ?? [] as list($value, $before)) {
        if (var_export($value, true) !== $before) {
            return "$before has become " . var_export($value, true) . "\n";
        }
    }
    for ($byte = 0; $byte < 256; $byte++) {
        if (ord(chr($byte)) !== $byte) {
            return "chr($byte) has changed\n";
        }
    }
    return "other holders see no change\n";
}

// Runs this file again in a PHP with more options, and ends with that run.
function restart_with($options) {
    if (!getenv('ZVLINT_RESTARTED')) {
        putenv('ZVLINT_RESTARTED=1');
        $php = escapeshellarg(PHP_BINARY) . ' ' . getenv('TEST_PHP_EXTRA_ARGS');
        passthru("$php $options -f " . escapeshellarg(__FILE__) . ' 2>&1', $status);
        exit($status ? "exit status $status\n" : '');
    }
}
