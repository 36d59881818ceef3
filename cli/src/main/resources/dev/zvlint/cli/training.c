/* Input for TrainingRun: the constructs and the replayed calls that the rules' examples lack. */
#include "php.h"
#include <string.h>
#define LIMIT 2.5
#undef UNUSED
#if 0
#endif

struct node {
	zend_string *name;
	struct node *next;
	zval value;
};

static zend_string *second(int depth);
static zend_string *third(int depth);

static zend_string *first(int depth)
{
	return depth > 0 ? second(depth - 1) : zend_string_init("a", 1, 0);
}

static zend_string *second(int depth)
{
	return third(depth);
}

static zend_string *third(int depth)
{
	return first(depth);
}

static void node_free(struct node *node)
{
	if (node->next) {
		node_free(node->next);
	}
	zend_string_release(node->name);
	zval_ptr_dtor(&node->value);
	efree(node);
}

static void keep(zval *list, zval *value)
{
	add_next_index_zval(list, value);
}

PHP_FUNCTION(collect)
{
	zval *list, *item, copy, result;
	zend_fcall_info call;
	zend_fcall_info_cache cache;
	zend_string *text;
	smart_str buffer = {0};
	struct node *node;
	char *line;
	int i;

	if (zend_parse_parameters(ZEND_NUM_ARGS(), "af", &list, &call, &cache) == FAILURE) {
		return;
	}
	text = first(1);
	node = ecalloc(1, sizeof(*node));
	node->name = zend_string_copy(text);
	ZVAL_COPY(&node->value, list);
	array_init(return_value);
	ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(list), item) {
		switch (Z_TYPE_P(item)) {
			case IS_STRING:
				smart_str_append(&buffer, Z_STR_P(item));
				break;
			default:
				if (zval_get_double(item) > LIMIT) {
					continue;
				}
		}
		ZVAL_COPY(&copy, item);
		convert_to_string(&copy);
		keep(return_value, &copy);
	} ZEND_HASH_FOREACH_END();
	for (i = 0; i < 2; i++) {
		spprintf(&line, 0, "%d %s %f", i, "text", LIMIT);
		add_assoc_string(return_value, "line", line);
		add_index_double(return_value, atoi(line), strtod("1.5", NULL));
		memset(line, 0, strlen(line));
		efree(line);
	}
	call.retval = &result;
	call.params = list;
	call.param_count = 1;
	zend_call_function(&call, &cache);
	zend_hash_copy(Z_ARRVAL_P(return_value), Z_ARRVAL_P(list), zval_add_ref);
	node_free(node);
}
