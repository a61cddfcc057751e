"""The Linux half of stand_in.c: far_side.py TCP-PORT VLCM_PORT PYTHONUNBUFFERED NAME.exe ARGUMENT..."""

import os
import select
import signal
import socket
import subprocess
import sys
import threading
import tty

ACCESS_VIOLATION = 0xC0000005


def dial():
    connection = socket.socket()
    connection.connect(("127.0.0.1", int(sys.argv[1])))
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return connection


def carry_replies(line, master):
    while replies := line.recv(4096):
        os.write(master, replies)


def end_with_the_stand_in(lifeline, host):
    select.select([lifeline], [], [])
    os.killpg(host.pid, signal.SIGKILL)
    os._exit(0)


def main(port, unbuffered, program, *arguments):
    lifeline, *streams, line = (dial() for _ in range(5))
    master, slave = os.openpty()
    tty.setraw(slave)
    near_port = os.ttyname(slave) if port.startswith("\\") else port
    name = program.removesuffix(".exe")
    command = [sys.executable if name.startswith("py") else name, *(word.replace(port, near_port) for word in arguments)]
    host = subprocess.Popen(command, stdin=streams[0], stdout=streams[1], stderr=streams[2], start_new_session=True,
                            env=os.environ | {"VLCM_PORT": near_port, "PYTHONUNBUFFERED": unbuffered})
    threading.Thread(target=carry_replies, args=(line, master), daemon=True).start()
    threading.Thread(target=end_with_the_stand_in, args=(lifeline, host), daemon=True).start()
    ended = os.pidfd_open(host.pid)
    while master in select.select([master, ended], [], [])[0] or select.select([master], [], [], 0.02)[0]:
        line.sendall(os.read(master, 65536))
    for connection in *streams[1:], line:
        connection.shutdown(socket.SHUT_WR)
    status = host.wait()
    lifeline.sendall((ACCESS_VIOLATION if status < 0 else status).to_bytes(4, "little"))
    select.select([lifeline], [], [])
    os.killpg(host.pid, signal.SIGKILL)


if __name__ == "__main__":
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # the other side may be gone at any moment, which is no news
    main(*sys.argv[2:])
