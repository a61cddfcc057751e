#include "check.h"

#include "storage/picture_cache.h"

static const Size tiny = {1, 1};

static PictureSource source_at(size_t address)
{
    return (PictureSource){.address = address, .size = 10};
}

static Surface *add(PictureCache *cache, PictureSource source, Size size)
{
    return picture_cache_add(cache, source, surface_create_unset(size));
}

TEST(a_picture_is_found_only_by_its_whole_source)
{
    PictureCache cache = {0};
    Memory *other = memory_create(MEMORY_PAGE, 0, NULL, NULL);
    const PictureSource sources[] = {
        {NULL, 0, 10, 0}, {other, 0, 10, 0}, {NULL, 1, 10, 0}, {NULL, 0, 11, 0}, {NULL, 0, 10, 1}};
    const Surface *added[COUNT(sources)];
    for (size_t i = 0; i < COUNT(sources); i++) {
        assert_null(picture_cache_find(&cache, sources[i]));
        added[i] = add(&cache, sources[i], tiny);
    }
    for (size_t i = 0; i < COUNT(sources); i++)
        assert_ptr_equal(picture_cache_find(&cache, sources[i]), added[i]);
    picture_cache_forget(&cache, other, 0, MEMORY_PAGE);
    assert_null(picture_cache_find(&cache, sources[1]));
    assert_int_equal(cache.entries.count, COUNT(sources) - 1);
    picture_cache_clear(&cache);
    memory_destroy(other);
}

TEST(a_write_drops_exactly_the_pictures_that_it_touches)
{
    for (size_t address = 15; address < 35; address++) {
        PictureCache cache = {0};
        add(&cache, source_at(20), tiny);
        picture_cache_forget(&cache, NULL, address, 2);
        bool touched = address + 1 >= 20 && address <= 29;
        assert_int_equal(picture_cache_find(&cache, source_at(20)) == NULL, touched);
        picture_cache_clear(&cache);
    }
}

TEST(its_bytes_stay_within_the_bound_and_a_picture_in_use_stays_in)
{
    PictureCache cache = {0};
    uint64_t seed = 1;
    const Surface *favourite = add(&cache, source_at(0), tiny);
    for (size_t i = 1; i < 60; i++) {
        add(&cache, source_at(i), (Size){1024, 1 + (int)random_below(&seed, 1024)});
        size_t held = 0;
        for (size_t entry = 0; entry < cache.entries.count; entry++)
            held += surface_bytes(cache.entries.items[entry].surface);
        assert_int_equal(cache.bytes, held);
        assert_true(held <= PICTURE_CACHE_BYTES);
        assert_ptr_equal(picture_cache_find(&cache, source_at(0)), favourite);
    }
    assert_null(picture_cache_find(&cache, source_at(1)));
    picture_cache_clear(&cache);
}

TEST(the_oldest_of_too_many_goes_but_lives_on_for_whoever_retained_it)
{
    PictureCache cache = {0};
    Surface *oldest = surface_retain(add(&cache, source_at(0), tiny));
    for (size_t i = 1; i <= PICTURE_CACHE_ENTRIES; i++)
        add(&cache, source_at(i), tiny);
    assert_int_equal(cache.entries.count, PICTURE_CACHE_ENTRIES);
    assert_null(picture_cache_find(&cache, source_at(0)));
    assert_int_equal(oldest->references, 1);
    surface_release(oldest);
    picture_cache_clear(&cache);
}

TEST(a_place_lasts_as_long_as_its_picture_would_and_gives_way_to_it)
{
    PictureCache cache = {0};
    const Size half = {4096, 1024};
    picture_cache_hold_place(&cache, source_at(0), half);
    picture_cache_hold_place(&cache, source_at(1), half);
    assert_null(picture_cache_find(&cache, source_at(1)));
    const Surface *added = add(&cache, source_at(1), half);
    assert_ptr_equal(picture_cache_find(&cache, source_at(1)), added);
    assert_true(picture_cache_knows(&cache, source_at(0)));
    picture_cache_hold_place(&cache, source_at(2), half);
    assert_false(picture_cache_knows(&cache, source_at(0)));
    assert_int_equal(cache.bytes, PICTURE_CACHE_BYTES);
    picture_cache_clear(&cache);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_is_found_only_by_its_whole_source),
        cmocka_unit_test(a_write_drops_exactly_the_pictures_that_it_touches),
        cmocka_unit_test(its_bytes_stay_within_the_bound_and_a_picture_in_use_stays_in),
        cmocka_unit_test(the_oldest_of_too_many_goes_but_lives_on_for_whoever_retained_it),
        cmocka_unit_test(a_place_lasts_as_long_as_its_picture_would_and_gives_way_to_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
