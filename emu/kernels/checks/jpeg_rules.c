#include "kernels/checks/jpeg_rules.h"

void check_jpeg_kind(Device *device, const JpegHeader *header, const char *what)
{
    const char *fault = jpeg_fault_for_modules(header);
    if (fault)
        report(device, D_UNSUPPORTED_JPEG,
               "%s is %s, and the module is made for baseline colour at 4:2:0 or 4:4:4 (%s); `vlcm card "
               "pack` converts it",
               what, fault, header->progressive ? "it is not drawn" : "it is drawn here all the same");
    else if (header->restart_markers)
        report_as_note(device, D_UNSUPPORTED_JPEG,
                       "%s has restart markers, which few published cards have; if a real module shows it "
                       "damaged, they may be the cause",
                       what);
}

void check_picture_size(Device *device, Size size, Size panel, const char *what)
{
    if (!size_equal(size, panel))
        report(device, D_WRONG_PICTURE_SIZE, "%s is %dx%d and the panel is %dx%d; %s", what, size.width,
               size.height, panel.width, panel.height,
               size_equal(size_turned(size, 1), panel)
                   ? "the module does not rotate pictures, so turn the file on its side"
                   : "the module does not scale pictures, so resize the file, or give your panel's size with "
                     "--size");
}

Surface *decode_and_report(Device *device, Bytes jpeg, ColourDepth depth, const char *what)
{
    Error error;
    bool damaged;
    Surface *surface = jpeg_decode(jpeg.data, jpeg.size, depth, &damaged, &error);
    if (!surface || damaged)
        report(device, D_DAMAGED_PICTURE, "%s is damaged: %s", what, error.message);
    return surface;
}
