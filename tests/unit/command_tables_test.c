/* What must hold for the table of every kernel, present or future. */
#include "check.h"

#include "device/layout.h"
#include "kernels/models.h"

#include <string.h>

#define REQUIRE(condition)                                                                                   \
    do {                                                                                                     \
        if (!(condition))                                                                                    \
            fail_msg("%s, 0x%02X %s: %s", model->name, row->opcode, row->name, #condition);                  \
    } while (0)

static void for_each_row(void (*check)(const Model *model, const Command *row, const Layout *layout))
{
    const Model *model;
    size_t rows = 0;
    for (size_t i = 0; (model = model_at(i)); i++) {
        for (size_t j = 0; j < model->kernel->command_count; j++, rows++) {
            Layout layout;
            layout_parse(model->kernel->commands[j].layout, &layout);
            check(model, &model->kernel->commands[j], &layout);
        }
    }
    assert_true(rows > 0);
}

static void check_description(const Model *model, const Command *row, const Layout *layout)
{
    (void)layout;
    unsigned known_models = 0;
    for (size_t i = 0; i < model->kernel->model_count; i++)
        known_models |= model->kernel->models[i].mask;
    REQUIRE(row->models && !(row->models & ~known_models));
    REQUIRE(*row->name && !row->name[strspn(row->name, "abcdefghijklmnopqrstuvwxyz0123456789-")]);
    REQUIRE(row->summary && *row->summary && row->summary[strlen(row->summary) - 1] == '.');
    REQUIRE(row->cost.fixed >= 0 && row->cost.per_pixel >= 0);
}

TEST(every_row_has_a_name_a_summary_and_a_model)
{
    for_each_row(check_description);
}

static void check_fields(const Model *model, const Command *row, const Layout *layout)
{
    REQUIRE(layout->min_size <= model->kernel->max_data);
    for (size_t i = 0; i < layout->field_count; i++) {
        const Field *field = &layout->fields[i];
        REQUIRE(field->low <= field->high);
        REQUIRE(field->size || (i == layout->field_count - 1 && !field->repeats));
        REQUIRE(!field->size || field->high == UINT32_MAX || !((uint64_t)field->high >> 8 * field->size));
        for (size_t earlier = 0; earlier < i; earlier++)
            REQUIRE(strcmp(layout->fields[earlier].name, field->name) != 0);
    }
}

TEST(every_layout_parses_to_distinct_fields_that_can_hold_their_ranges)
{
    for_each_row(check_fields);
}

static void check_shortest_frame(const Model *model, const Command *row, const Layout *layout)
{
    uint8_t data[512] = {0};
    memcpy(data, layout->key, layout->key_size);
    REQUIRE(layout_fit(layout, (Bytes){data, layout->min_size}) == FIT_EXACT);
    REQUIRE(!layout->min_size || layout_fit(layout, (Bytes){data, layout->min_size - 1}) == FIT_SHORT);

    size_t walked = layout->key_size;
    FieldValue value;
    for (FieldWalk walk = layout_walk(layout, (Bytes){data, layout->min_size}); layout_next(&walk, &value);)
        walked += value.bytes.size;
    REQUIRE(walked == layout->min_size);
}

TEST(the_shortest_frame_of_each_row_fits_and_one_byte_less_does_not)
{
    for_each_row(check_shortest_frame);
}

static void check_not_hidden(const Model *model, const Command *row, const Layout *layout)
{
    for (const Command *earlier = model->kernel->commands; earlier < row; earlier++) {
        if (earlier->opcode != row->opcode || !(earlier->models & row->models) || !earlier->run != !row->run)
            continue;
        Layout other;
        layout_parse(earlier->layout, &other);
        REQUIRE(other.key_size != layout->key_size || memcmp(other.key, layout->key, other.key_size) != 0 ||
                other.min_size != layout->min_size || other.max_size != layout->max_size);
    }
}

TEST(rows_that_share_an_opcode_can_be_told_apart)
{
    for_each_row(check_not_hidden);
}

TEST(every_model_is_found_by_its_name)
{
    const Model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        assert_ptr_equal(model_named(model->name), model);
        assert_true(model->kernel->command_count <= UINT8_MAX); /* CommandIndex counts rows in a byte */
    }
    assert_null(model_named("no such model"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_has_a_name_a_summary_and_a_model),
        cmocka_unit_test(every_layout_parses_to_distinct_fields_that_can_hold_their_ranges),
        cmocka_unit_test(the_shortest_frame_of_each_row_fits_and_one_byte_less_does_not),
        cmocka_unit_test(rows_that_share_an_opcode_can_be_told_apart),
        cmocka_unit_test(every_model_is_found_by_its_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
