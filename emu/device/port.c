#include "device/port.h"

#include "device/device.h"

void port_note_baud_mismatch(Device *device)
{
    report(device, D_BAUD_MISMATCH,
           "the host sends at %u baud and the module listens at %u, so %s; set the host to %u, or give the "
           "module the host's rate: with --baud %u here, and in the card's configuration file for a real one",
           device->port.host_baud, device->port.baud,
           device->choices.real_timing ? "its frames are lost" : "a real one would hear nothing",
           device->port.baud, device->port.host_baud);
}

void port_submit(Device *device, uint64_t offset, Bytes body)
{
    Port *port = &device->port;
    port->last_frame_at = device->clock.now;
    port->whole_frames++;
    if (!device->choices.real_timing && rates_differ(port->host_baud, port->baud))
        port_note_baud_mismatch(device);
    dispatch_submit(device, &(vlcm_frame){++port->frames_received, offset, body.data, body.size});
}

void port_receive(Device *device, Bytes bytes)
{
    const Framing *framing = device->kernel->framing;
    for (size_t done = 0, taken; done < bytes.size; done += taken) {
        Bytes rest = {bytes.data + done, bytes.size - done};
        if (device->port.diverts && device->port.diverts(device, rest))
            return;
        bool is_raw = device->port.raw_receiver != NULL;
        taken = is_raw ? device->port.raw_receiver(device, rest) : framing->receive(device, rest);
        if (is_raw)
            framing->skip(device, taken);
    }
    framing->pause(device);
}

void port_reset(Device *device)
{
    device->kernel->framing->reset(device);
    device->port.last_frame_at = 0;
    device->port.raw_receiver = NULL;
}
