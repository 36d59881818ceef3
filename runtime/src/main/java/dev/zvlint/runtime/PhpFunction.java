package dev.zvlint.runtime;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static void method as a PHP function. Its last parameter is {@code return_value}, and the
 * others are the borrowed arguments, as {@code zend_parse_parameters} would give them: Zval (z),
 * ZendString (S), HashTable (h), ZendObject (o), long (l), double (d) or boolean (b). For PHP 5
 * they are Zval5 (z) or {@code Slot<Zval5>} (Z).
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface PhpFunction {}
