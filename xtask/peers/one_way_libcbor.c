/* libcbor for `nanwire audit --mode MODE -- ./one_way_libcbor MODE`. Link it with -lcbor. */

#include <cbor.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define IS(text, word) (strcmp(text, word) == 0)

static void print_hex(const unsigned char *bytes, size_t len) {
  for (size_t i = 0; i < len; i++) printf("%02x", bytes[i]);
  puts("");
}

static void encode(const char *type, const char *text) {
  unsigned char item[9];
  bool is_negative = text[0] == '-';
  uint64_t number = strtoull(text + is_negative, NULL, type[0] == 'f' ? 16 : 10);
  union { uint32_t bits; float value; } f32 = {(uint32_t)number};
  union { uint64_t bits; double value; } f64 = {number};
  if (IS(type, "f16")) puts("skip");
  else if (IS(type, "f32")) print_hex(item, cbor_encode_single(f32.value, item, sizeof item));
  else if (IS(type, "f64")) print_hex(item, cbor_encode_double(f64.value, item, sizeof item));
  else if (is_negative) print_hex(item, cbor_encode_negint(number - 1, item, sizeof item));
  else print_hex(item, cbor_encode_uint(number, item, sizeof item));
}

static void decode(const char *type, const cbor_item_t *item) {
  unsigned char half[3];
  bool is_single = cbor_is_float(item) && cbor_float_get_width(item) == CBOR_FLOAT_32;
  if (IS(type, "f64") && cbor_is_float(item)) {
    union { double value; uint64_t bits; } f64 = {cbor_float_get_float(item)};
    printf("%016" PRIx64 "\n", f64.bits);
  } else if (IS(type, "f16") && is_single) {
    /* This is how libcbor narrows a float. */
    print_hex(half + 1, cbor_encode_half(cbor_float_get_float4(item), half, sizeof half) - 1);
  } else if (IS(type, "u64") && cbor_isa_uint(item)) {
    printf("%" PRIu64 "\n", cbor_get_int(item));
  } else {
    puts(IS(type, "f64") || IS(type, "u64") ? "error" : "skip");
  }
}

int main(int argc, char **argv) {
  char line[1024];
  while (argc == 2 && fgets(line, sizeof line, stdin)) {
    char *space = strchr(line, ' '), *text = space ? space + 1 : line;
    if (space) *space = '\0';
    if (IS(argv[1], "encode")) {
      encode(line, text);
      continue;
    }
    unsigned char bytes[sizeof line / 2];
    size_t len = 0;
    while (sscanf(text + 2 * len, "%2hhx", &bytes[len]) == 1) len++;
    struct cbor_load_result result;
    cbor_item_t *item = cbor_load(bytes, len, &result);
    if (!item) puts("error");
    else if (IS(argv[1], "reject")) puts("accepted");
    else decode(line, item);
    if (item) cbor_decref(&item);
  }
  return argc != 2;
}
