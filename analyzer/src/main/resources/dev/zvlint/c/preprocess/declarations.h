/* What the front end knows of the C library's and PHP's headers: constants, type names, the
 * members that extensions touch, and result types. Parameters are left out; the model has them. */

enum {
#ifndef __cplusplus
  false = 0, true = 1,
#endif
  NULL = 0, FALSE = 0, TRUE = 1, SUCCESS = 0, FAILURE = -1, EOF = -1,
  INT_MAX = 0x7fffffff, INT_MIN = -INT_MAX - 1, UINT_MAX = 0xffffffff,
  INT32_MAX = INT_MAX, INT32_MIN = INT_MIN, UINT32_MAX = UINT_MAX,
  LONG_MAX = 0x7fffffffffffffff, LONG_MIN = -LONG_MAX - 1,
  INT64_MAX = LONG_MAX, INT64_MIN = LONG_MIN, CHAR_BIT = 8, UCHAR_MAX = 255, USHRT_MAX = 65535,
  E_ERROR = 1, E_WARNING = 2, E_PARSE = 4, E_NOTICE = 8, E_CORE_ERROR = 16, E_CORE_WARNING = 32,
  E_COMPILE_ERROR = 64, E_COMPILE_WARNING = 128, E_USER_ERROR = 256, E_USER_WARNING = 512,
  E_USER_NOTICE = 1024, E_STRICT = 2048, E_RECOVERABLE_ERROR = 4096, E_DEPRECATED = 8192,
  E_USER_DEPRECATED = 16384,
  HASH_KEY_IS_STRING = 1, HASH_KEY_IS_LONG = 2, HASH_KEY_NON_EXISTENT = 3,
  S_IFMT = 0170000, S_IFIFO = 010000, S_IFCHR = 020000, S_IFDIR = 040000, S_IFBLK = 060000,
  S_IFREG = 0100000, S_IFLNK = 0120000, S_IFSOCK = 0140000,
  U_USING_FALLBACK_WARNING = -128, U_USING_DEFAULT_WARNING = -127,
  U_STRING_NOT_TERMINATED_WARNING = -124, U_ZERO_ERROR = 0, U_ILLEGAL_ARGUMENT_ERROR = 1,
  U_INTERNAL_PROGRAM_ERROR = 5, U_MEMORY_ALLOCATION_ERROR = 7, U_BUFFER_OVERFLOW_ERROR = 15,
  HASH_UPDATE = 1, HASH_ADD = 2,
  ZEND_HASH_APPLY_KEEP = 0, ZEND_HASH_APPLY_REMOVE = 1, ZEND_HASH_APPLY_STOP = 2,
  ZEND_SEND_BY_VAL = 0, ZEND_SEND_BY_REF = 1, ZEND_SEND_PREFER_REF = 2,
  BP_VAR_R = 0, BP_VAR_W = 1, BP_VAR_RW = 2, BP_VAR_IS = 3,
  PSFS_ERR_FATAL = 0, PSFS_FEED_ME = 1, PSFS_PASS_ON = 2,
  TEMP_STREAM_DEFAULT = 0, TEMP_STREAM_READONLY = 1, TEMP_STREAM_TAKE_BUFFER = 2,
  TEMP_STREAM_APPEND = 4,
  MODULE_PERSISTENT = 1, MODULE_TEMPORARY = 2,
  ZEND_INI_STAGE_STARTUP = 1, ZEND_INI_STAGE_SHUTDOWN = 2, ZEND_INI_STAGE_ACTIVATE = 4,
  ZEND_INI_STAGE_DEACTIVATE = 8, ZEND_INI_STAGE_RUNTIME = 16, ZEND_INI_STAGE_HTACCESS = 32,
#if PHP_VERSION_ID < 70000
  IS_NULL = 0, IS_LONG = 1, IS_DOUBLE = 2, IS_BOOL = 3, IS_ARRAY = 4, IS_OBJECT = 5, IS_STRING = 6,
  IS_RESOURCE = 7, IS_CONSTANT = 8, IS_CONSTANT_AST = 9, IS_CALLABLE = 10,
  HASH_KEY_NON_EXISTANT = 3, ZEND_PARSE_PARAMS_QUIET = 2,
#else
  IS_UNDEF = 0, IS_NULL = 1, IS_FALSE = 2, IS_TRUE = 3, IS_LONG = 4, IS_DOUBLE = 5, IS_STRING = 6,
  IS_ARRAY = 7, IS_OBJECT = 8, IS_RESOURCE = 9, IS_REFERENCE = 10,
  IS_CONST = 1, IS_TMP_VAR = 2, IS_VAR = 4, IS_CV = PHP_VERSION_ID < 70300 ? 16 : 8,
  ZEND_LONG_MAX = LONG_MAX, ZEND_LONG_MIN = LONG_MIN, ZEND_PARSE_PARAMS_QUIET = 2,
#if PHP_VERSION_ID < 70300
  IS_CONSTANT = 11, IS_CONSTANT_AST = 12, _IS_BOOL = 13, IS_CALLABLE = 14, IS_INDIRECT = 15,
  IS_PTR = 17, IS_TYPE_REFCOUNTED = 4,
  IS_STR_PERSISTENT = 1, IS_STR_INTERNED = 2, IS_STR_PERMANENT = 4, IS_ARRAY_IMMUTABLE = 2,
#if PHP_VERSION_ID >= 70100
  IS_VOID = 18, IS_ITERABLE = 19,
#endif
#else
  IS_CONSTANT_AST = 11, IS_TYPE_REFCOUNTED = 1, IS_TYPE_COLLECTABLE = 2,
  GC_PROTECTED = 32, GC_IMMUTABLE = 64, GC_PERSISTENT = 128, GC_PERSISTENT_LOCAL = 256,
  IS_STR_INTERNED = GC_IMMUTABLE, IS_STR_PERSISTENT = GC_PERSISTENT, IS_STR_PERMANENT = 256,
  IS_ARRAY_IMMUTABLE = GC_IMMUTABLE, IS_ARRAY_PERSISTENT = GC_PERSISTENT,
#if PHP_VERSION_ID < 80000
  GC_COLLECTABLE = 16, IS_INDIRECT = 13, IS_PTR = 14, _IS_BOOL = 16, IS_CALLABLE = 17,
  IS_ITERABLE = 18, IS_VOID = 19, _IS_NUMBER = 20,
#else
  GC_NOT_COLLECTABLE = 16, IS_INDIRECT = 12, IS_PTR = 13, IS_CALLABLE = 12, IS_ITERABLE = 13,
  IS_VOID = 14, IS_MIXED = 16,
#if PHP_VERSION_ID < 80100
  _IS_BOOL = 17, _IS_NUMBER = 18,
#else
  IS_NEVER = 17, _IS_BOOL = 18, _IS_NUMBER = 19,
#endif
#endif
#endif
  IS_INTERNED_STRING_EX = IS_STRING, IS_STRING_EX = IS_STRING | IS_TYPE_REFCOUNTED << 8,
#endif
};

typedef int zvlint_module_startup, zvlint_module_shutdown, zvlint_request_startup,
    zvlint_request_shutdown, zvlint_hook;
typedef void zvlint_script_entry, zvlint_module_startup_void, zvlint_module_shutdown_void,
    zvlint_hook_void;
typedef struct zvlint_arg_info zvlint_arg_info;

#ifndef __cplusplus
typedef int bool;
#endif
typedef char int8_t;
typedef unsigned char uint8_t, u_char, uchar, zend_uchar;
typedef int pid_t, int16_t, int32_t, zend_bool, zend_result, ZEND_RESULT_CODE, php_socket_t,
    UErrorCode;
typedef unsigned socklen_t, uint16_t, uint32_t, uint, ushort, u_int, u_short, zend_uint,
    zend_object_handle;
typedef long ssize_t, ptrdiff_t, intptr_t, off_t, time_t, int64_t, zend_intptr_t;
typedef unsigned long size_t, uintptr_t, uint64_t, ulong, u_long, zend_ulong, zend_uintptr_t;
typedef struct FILE FILE;
typedef struct va_list va_list;
typedef void (*dtor_func_t)(), (*copy_ctor_func_t)();
typedef int (*apply_func_t)(), (*apply_func_arg_t)(), (*apply_func_args_t)(), (*compare_func_t)();

typedef struct zval zval;
typedef struct HashTable HashTable;
typedef struct Bucket Bucket;
typedef struct zend_object zend_object;
typedef struct zend_class_entry zend_class_entry;
typedef struct zend_object_handlers zend_object_handlers;
typedef struct zend_object_iterator zend_object_iterator;
typedef struct zend_execute_data zend_execute_data;
typedef struct zend_function zend_function;
typedef struct zend_op_array zend_op_array;
typedef struct zend_class_constant zend_class_constant;
typedef struct zend_function_entry zend_function_entry;
typedef struct zend_module_entry zend_module_entry;
typedef struct zend_property_info zend_property_info;
typedef struct zend_ini_entry zend_ini_entry;
typedef struct zend_ini_entry_def zend_ini_entry_def;
typedef struct zend_fcall_info zend_fcall_info;
typedef struct zend_fcall_info_cache zend_fcall_info_cache;
typedef struct zend_llist zend_llist;
typedef struct smart_str smart_str;
typedef struct php_stream php_stream;
typedef struct php_stream_context php_stream_context;
typedef struct php_stream_bucket { struct php_stream_bucket *next, *prev; char *buf; size_t buflen; }
    php_stream_bucket;
typedef struct php_stream_bucket_brigade { php_stream_bucket *head, *tail; } php_stream_bucket_brigade;
typedef struct php_stream_ops { void *write, *read, *close; } php_stream_ops;
typedef struct php_stream_filter_ops { void *filter, *dtor; } php_stream_filter_ops;
typedef struct php_stream_filter_factory { void *create_filter; } php_stream_filter_factory;
typedef struct php_stream_wrapper_ops {
  void *stream_opener, *stream_closer, *stream_stat, *url_stat, *dir_opener;
} php_stream_wrapper_ops;
typedef struct zend_object_iterator_funcs {
  void *dtor, *valid, *get_current_data, *get_current_key, *move_forward, *rewind,
      *invalidate_current, *get_gc;
} zend_object_iterator_funcs;
struct pdo_dbh_methods {
  void *closer, *preparer, *doer, *quoter, *begin, *commit, *rollback, *set_attribute, *last_id,
      *fetch_err, *get_attribute;
};
struct pdo_stmt_methods {
  void *dtor, *executer, *fetcher, *describer, *get_col, *param_hook, *set_attribute,
      *get_attribute, *get_column_meta;
};

#if PHP_VERSION_ID < 70000

typedef Bucket *HashPosition;
typedef char zvlint_hook_string;
typedef struct zend_rsrc_list_entry { void *ptr; int type, refcount; } zend_rsrc_list_entry;
typedef struct zend_object_value {
  zend_object_handle handle;
  zend_object_handlers *handlers;
} zend_object_value;
typedef union zvalue_value {
  long lval;
  double dval;
  struct { char *val; int len; } str;
  HashTable *ht;
  zend_object_value obj;
} zvalue_value;
struct zval { zvalue_value value; zend_uint refcount__gc; zend_uchar type, is_ref__gc; };
struct zend_object { zend_class_entry *ce; HashTable *properties; zval **properties_table; };
struct zend_class_entry { char type, *name; zend_class_entry *parent; HashTable function_table; };
struct zend_object_iterator { void *data; };
struct smart_str { char *c; size_t len, a; };
struct zend_fcall_info {
  size_t size;
  HashTable *function_table;
  zval *function_name;
  HashTable *symbol_table;
  zval **retval_ptr_ptr;
  zend_uint param_count;
  zval ***params, *object_ptr;
  zend_bool no_separation;
};
struct zend_fcall_info_cache {
  zend_bool initialized;
  zend_function *function_handler;
  zend_class_entry *calling_scope, *called_scope;
  zval *object_ptr;
};
struct zend_executor_globals {
  zval uninitialized_zval, *uninitialized_zval_ptr, *exception, *This, **return_value_ptr_ptr;
  HashTable symbol_table, *active_symbol_table, regular_list, persistent_list, *function_table,
      *class_table;
  zend_class_entry *scope;
} executor_globals;
struct php_core_globals { zval *http_globals[6]; } core_globals;
struct php_ps_globals { char *id; zval *http_session_vars; } ps_globals;

char *Z_STRVAL_PP();
HashTable *Z_ARRVAL_PP(), *Z_OBJPROP_PP();
zend_class_entry *Z_OBJCE_PP();
int Z_STRLEN(), Z_STRLEN_P();
zend_object_value Z_OBJVAL(), Z_OBJVAL_P();
void *zend_object_store_get_object();

#else

typedef long zend_long, zend_off_t, HashPosition;
typedef HashTable zend_array;
typedef struct zend_refcounted_h { uint32_t refcount; } zend_refcounted_h;
typedef struct zend_refcounted { zend_refcounted_h gc; } zend_refcounted;
typedef struct zend_string { zend_refcounted_h gc; zend_ulong h; size_t len; char val[1]; }
    zend_string, zvlint_hook_string;
typedef struct zend_resource { zend_refcounted_h gc; int handle, type; void *ptr; } zend_resource;
typedef struct zend_reference zend_reference;
typedef union zend_value {
  zend_long lval;
  double dval;
  zend_refcounted *counted;
  zend_string *str;
  HashTable *arr;
  zend_object *obj;
  zend_resource *res;
  zend_reference *ref;
  zval *zv;
  void *ptr;
} zend_value;
struct zval { zend_value value; union { uint32_t type_info; } u1; union { uint32_t next; } u2; };
struct zend_reference { zend_refcounted_h gc; zval val; };
struct Bucket { zval val; zend_ulong h; zend_string *key; };
struct HashTable {
  zend_refcounted_h gc;
  Bucket *arData;
  zval *arPacked;
  uint32_t nNumUsed, nNumOfElements, nTableSize;
  dtor_func_t pDestructor;
};
struct zend_object {
  zend_refcounted_h gc;
  uint32_t handle;
  zend_class_entry *ce;
  zend_object_handlers *handlers;
  HashTable *properties;
  zval properties_table[1];
};
struct zend_class_entry {
  char type;
  zend_string *name;
  zend_class_entry *parent;
  zval *default_properties_table;
  HashTable function_table, properties_info, constants_table;
  zend_function *constructor;
};
struct zend_op_array { zend_string *function_name, *filename, *doc_comment; };
struct zend_function {
  struct { zend_string *function_name; zend_class_entry *scope; } common;
  zend_op_array op_array;
};
struct zend_class_constant { zval value; zend_string *doc_comment; };
struct zend_property_info { zend_string *name, *doc_comment; zend_class_entry *ce; };
struct zend_ini_entry { zend_string *name, *value, *orig_value; };
struct zend_object_iterator { zend_object std; zval data; };
struct zend_execute_data { zval *return_value; zend_function *func; zval This; };
typedef struct zend_hash_key { zend_ulong h; zend_string *key; } zend_hash_key;
struct smart_str { zend_string *s; size_t a; };
typedef struct smart_string { char *c; size_t len, a; } smart_string;
struct php_stream { void *abstract; zval wrapperdata; zend_resource *res, *ctx; };
struct php_stream_context { zval options; zend_resource *res; };
struct zend_fcall_info {
  size_t size;
  zval function_name, *retval, *params;
  zend_object *object;
  uint32_t param_count;
  HashTable *named_params;
};
struct zend_fcall_info_cache {
  zend_function *function_handler;
  zend_class_entry *calling_scope, *called_scope;
  zend_object *object, *closure;
};
struct zend_executor_globals {
  zval uninitialized_zval, error_zval, user_error_handler, user_exception_handler;
  HashTable symbol_table, included_files, regular_list, persistent_list, *function_table,
      *class_table, *zend_constants;
  zend_object *exception;
  zend_execute_data *current_execute_data;
} executor_globals;
struct php_core_globals { zval http_globals[6]; } core_globals;
struct php_ps_globals { zend_string *id; zval http_session_vars; } ps_globals;

zval *ZEND_THIS(), *Z_REFVAL(), *Z_REFVAL_P(), *Z_INDIRECT(), *Z_INDIRECT_P(), *OBJ_PROP(),
    *OBJ_PROP_NUM(), *ZEND_CALL_ARG(), *zend_hash_find(), *zend_hash_str_find(),
    *zend_hash_index_find(), *zend_hash_find_ind(), *zend_hash_str_find_ind(),
    *zend_symtable_find(), *zend_symtable_str_find(), *zend_hash_add(), *zend_hash_add_new(),
    *zend_hash_update(), *zend_hash_str_add(), *zend_hash_str_update(), *zend_hash_index_add(),
    *zend_hash_index_update(), *zend_hash_next_index_insert(), *zend_symtable_update(),
    *zend_symtable_str_update(), *zend_hash_get_current_data(), *zend_hash_get_current_data_ex(),
    *zvlint_hash_next(), *zvlint_previous_parameter();
zend_string *Z_STR(), *Z_STR_P(), *ZSTR_EMPTY_ALLOC(), *ZSTR_KNOWN(), *ZSTR_CHAR(),
    *zend_string_init(), *zend_string_alloc(), *zend_string_copy(), *zend_string_dup(),
    *zend_string_extend(), *zend_string_realloc(), *zend_string_truncate(), *zval_get_string(),
    *zend_string_tolower(), *zend_strpprintf(), *strpprintf(), *zvlint_hash_key();
HashTable *Z_ARR(), *Z_ARR_P(), *zend_new_array(), *zend_array_dup(), *zvlint_named_parameters();
zend_object *Z_OBJ(), *Z_OBJ_P(), *zend_objects_new();
zend_resource *Z_RES(), *Z_RES_P(), *zend_register_resource();
zend_reference *Z_REF(), *Z_REF_P();
zend_refcounted *Z_COUNTED(), *Z_COUNTED_P();
zend_class_entry *Z_CE(), *Z_CE_P();
Bucket *zvlint_hash_bucket();
char *ZSTR_VAL();
void *Z_PTR(), *Z_PTR_P(), *Z_RES_VAL(), *Z_RES_VAL_P(), *zend_object_alloc();
size_t Z_STRLEN(), Z_STRLEN_P(), ZSTR_LEN(), GC_REFCOUNT(), GC_FLAGS(), zvlint_hash_index(), zvlint_parameters_start();

#endif

struct zend_compiler_globals { HashTable *function_table, *class_table; } compiler_globals;

zval *getThis(), *zend_read_property(), *zend_read_static_property();
HashTable *Z_ARRVAL(), *Z_ARRVAL_P(), *Z_OBJPROP(), *Z_OBJPROP_P(), *HASH_OF(),
    *zend_std_get_properties();
zend_class_entry *Z_OBJCE(), *Z_OBJCE_P();
zend_object_handlers *Z_OBJ_HT(), *Z_OBJ_HT_P();
char *Z_STRVAL(), *Z_STRVAL_P(), *estrdup(), *estrndup(), *pestrdup(), *pestrndup(), *strdup(),
    *strchr(), *strrchr(), *strstr();
void *emalloc(), *ecalloc(), *erealloc(), *safe_emalloc(), *pemalloc(), *pecalloc(), *perealloc(),
    *malloc(), *calloc(), *realloc(), *memchr();
long Z_TYPE(), Z_TYPE_P(), Z_LVAL(), Z_LVAL_P(), ZEND_NUM_ARGS(), zend_hash_num_elements(),
    zend_parse_parameters();
size_t strlen();
void zval_ptr_dtor(), zval_ptr_dtor_wrapper(), zval_internal_ptr_dtor(), zval_add_ref(), efree(),
    free(), zend_object_std_dtor(), zend_objects_destroy_object();
