// PACE's .td files: bags of vertices, and the links that make them a tree.
#include "base/limits.h"
#include "io/readers.h"

typedef struct {
  int header_line;
  int n_bags;
  double largest;
  int_list bags; // in the order of the file, with their lines
  int_list lines;
  int_list links;
  int_list link_lines;
} listing;

static void read_bag(scanner *s, listing *listed, structure *found) {
  list_push(s->ctx, &listed->bags,
            number_within(s, next_word(s), "a bag", 1, listed->n_bags) - 1);
  list_push(s->ctx, &listed->lines, s->line);
  int first = found->members.size;
  for (token word = next_word(s); word.text != NULL; word = next_word(s)) {
    list_push(s->ctx, &found->members,
              number_within(s, word, "a vertex", 1, found->n) - 1);
  }
  list_push(s->ctx, &found->sizes, found->members.size - first);
}

static void read_link(scanner *s, token from, listing *listed) {
  if (count_words_left(*s) != 1) {
    fail_at_line(s, s->line, "should hold exactly two ends of an edge");
  }
  int a = number_within(s, from, "a bag", 1, listed->n_bags) - 1;
  int b = number_within(s, next_word(s), "a bag", 1, listed->n_bags) - 1;
  list_push_pair(s->ctx, &listed->links, a, b);
  list_push(s->ctx, &listed->link_lines, s->line);
}

static _Noreturn void fail_no_tree(const scanner *s, const listing *listed) {
  fail_at_line(s, s->line, "ends the file before its %d bags make a tree",
               listed->n_bags);
}

// By bag: its place in the file.
static int *place_bags(scanner *s, const listing *listed) {
  if (listed->bags.size < listed->n_bags) {
    fail_no_tree(s, listed);
  }
  int *position = new_filled(s->ctx, listed->n_bags, NONE);
  for (int k = 0; k < listed->bags.size; k++) {
    if (position[listed->bags.items[k]] != NONE) {
      fail_at_line(s, listed->lines.items[k], "repeats a bag");
    }
    position[listed->bags.items[k]] = k;
  }
  return position;
}

static linked_bags bags_by_number(scanner *s, const listing *listed,
                                  const structure *found) {
  const int *place = place_bags(s, listed);
  int *start = NEW_ZEROED(s->ctx, int, (int64_t)listed->n_bags + 1);
  for (int k = 0; k < listed->n_bags; k++) {
    start[k + 1] = start[k] + found->sizes.items[k];
  }
  linked_bags bags = {list_with_room(s->ctx, found->members.size),
                      list_with_room(s->ctx, listed->n_bags), listed->links};
  for (int k = 0; k < listed->n_bags; k++) {
    list_push(s->ctx, &bags.sizes, found->sizes.items[place[k]]);
    for (int i = start[place[k]]; i < start[place[k] + 1]; i++) {
      list_push(s->ctx, &bags.members, found->members.items[i]);
    }
  }
  return bags;
}

static void check_bags(scanner *s, const listing *listed,
                       const structure *found) {
  int *last_bag = new_filled(s->ctx, found->n, NONE);
  int largest = 0;
  for (int k = 0, i = 0; k < found->sizes.size; k++) {
    largest = max_int(largest, found->sizes.items[k]);
    for (int end = i + found->sizes.items[k]; i < end; i++) {
      int v = found->members.items[i];
      if (last_bag[v] == k) {
        fail_at_line(s, listed->lines.items[k], "lists vertex %d twice", v + 1);
      }
      last_bag[v] = k;
    }
  }
  if (largest != listed->largest) {
    fail_at_line(s, listed->header_line,
                 "promises a largest bag of %.15g, but that has %d vertices",
                 listed->largest, largest);
  }
}

static _Noreturn void fail_cycle(const scanner *s, const listing *listed,
                                 const int ends[2]) {
  int i = listed->links.size - 2;
  while (listed->links.items[i] != ends[0] ||
         listed->links.items[i + 1] != ends[1]) {
    i -= 2;
  }
  fail_at_line(s, listed->link_lines.items[i / 2],
               "closes a cycle; the bags of a tree decomposition make a "
               "tree, so these are none");
}

static listing read_listing(scanner *s, structure *found) {
  double header[3];
  read_header(s, "s", header, 3);
  check_limit(s->ctx, LIMIT_CLIQUE_MEMBERS, header[0]);
  check_limit(s->ctx, LIMIT_VERTICES, header[2]);
  listing listed = {.header_line = s->line,
                    .n_bags = (int)header[0],
                    .largest = header[1],
                    .lines = list_with_room(s->ctx, 1),
                    .links = list_with_room(s->ctx, 2),
                    .link_lines = list_with_room(s->ctx, 1)};
  *found = (structure){.n = (int)header[2],
                       .members = list_with_room(s->ctx, 1),
                       .sizes = list_with_room(s->ctx, 1)};
  while (next_line(s)) {
    token first = next_word(s);
    if (token_is(first, "b")) {
      read_bag(s, &listed, found);
    } else {
      read_link(s, first, &listed);
    }
  }
  return listed;
}

linked_bags read_bags(scanner *s) {
  structure found;
  listing listed = read_listing(s, &found);
  return bags_by_number(s, &listed, &found);
}

structure read_tree_decomposition(scanner *s) {
  structure found;
  listing listed = read_listing(s, &found);
  if (listed.link_lines.size < listed.n_bags - 1) {
    fail_no_tree(s, &listed);
  }
  linked_bags bags = bags_by_number(s, &listed, &found);
  flaw wrong = find_flaw(s->ctx, found.n, NULL, &bags);
  if (wrong.kind == FLAW_CYCLE) {
    fail_cycle(s, &listed, wrong.witness);
  }
  check_bags(s, &listed, &found);
  if (wrong.kind != NO_FLAW) {
    fail_at_line(s, listed.header_line,
                 "promises a tree decomposition, but the bags are none: "
                 "vertex %d is in %s",
                 wrong.witness[0] + 1,
                 wrong.kind == FLAW_NO_BAG ? "no bag"
                                           : "bags that are not joined");
  }
  return found;
}
