/* The files of stdlib-specs/, which embed_specs.sh compiles in. */
#ifndef SOFTCHECK_INTERFACE_SHIPPED_H
#define SOFTCHECK_INTERFACE_SHIPPED_H

typedef struct ShippedSpec {
    const char *module, *path, *text;
} ShippedSpec;

/* Ends with an entry whose module is NULL. */
extern const ShippedSpec shipped_specs[];

#endif
