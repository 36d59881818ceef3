/* A small extension with two mistakes for zvlint to find. */
#include "greeter.h"

static zend_string *greeting_for(zend_string *name)
{
	return zend_strpprintf(0, "Hello, %s", ZSTR_VAL(name));
}

/* Leaks the greeting when the name is too long. */
PHP_FUNCTION(greet)
{
	zend_string *name, *greeting;

	ZEND_PARSE_PARAMETERS_START(1, 1)
		Z_PARAM_STR(name)
	ZEND_PARSE_PARAMETERS_END();

	greeting = greeting_for(name);
	if (GREETER_TOO_LONG(name)) {
		RETURN_FALSE;
	}
	RETURN_STR(greeting);
}

/* Puts the caller's strings in a second array without taking a reference. */
PHP_FUNCTION(guest_list)
{
	zval *people, *person;

	if (zend_parse_parameters(ZEND_NUM_ARGS(), "a", &people) == FAILURE) {
		RETURN_THROWS();
	}

	array_init(return_value);
	ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(people), person) {
		if (Z_TYPE_P(person) == IS_STRING) {
			add_next_index_zval(return_value, person);
		}
	} ZEND_HASH_FOREACH_END();
}

/* Correct: the queue becomes the owner. */
PHP_FUNCTION(greet_later)
{
	zend_string *name;
	zval greeting;

	if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == FAILURE) {
		RETURN_THROWS();
	}

	ZVAL_STR(&greeting, greeting_for(name));
	greeter_queue(&greeting);
}
