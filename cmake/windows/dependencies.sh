#!/usr/bin/env bash
# dependencies.sh PREFIX
# Cross-builds vlcm's libraries for Windows from the distribution's source packages. What PREFIX has already is kept.
# The status is 77 if a source package that vlcm needs cannot be had.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
prefix=$(cd "$1" && pwd)
notices=$prefix/share/vlcm-notices
mingw=x86_64-w64-mingw32
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$prefix"/{include,lib/pkgconfig} "$notices"

# The system's own lists have no source packages, and are left as they are.
apt_for_sources() {
    apt-get -qq -o Dir::Etc::SourceList="$work/apt/sources.list" -o Dir::Etc::SourceParts="$work/apt/none" \
        -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt/cache" -o APT::Sandbox::User="$(id -un)" "$@"
}

list_sources() {
    [[ ! -d $work/apt ]] || return 0
    mkdir -p "$work"/apt/{none,lists/partial,cache/archives/partial}
    # shellcheck disable=SC2016 # apt expands these
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' \
        "Origin: $(dpkg-vendor --query Vendor)" | sort -u >"$work/apt/sources.list"
    apt_for_sources update || true
}

# Unpacks a source package into ./source, and prints what it is. A mirror may hold only some of a package's files.
fetch() {
    local package=$1 wanted tarball
    for wanted in "$package" "$package/$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)"; do
        rm -f ./*.dsc
        if apt_for_sources source --only-source --download-only "$wanted" >&2; then
            dpkg-source --no-check -x ./*.dsc source >&2 || return
            echo "$package $(sed -n 's/^Version: //p' ./*.dsc | head -1), with the distribution's patches"
            return
        fi
    done
    for tarball in ./*.orig.tar.{gz,bz2,xz}; do
        [[ -f $tarball ]] || continue
        mkdir source && tar -xf "$tarball" -C source --strip-components=1 || return
        echo "$(basename "${tarball%.orig.tar.*}" | tr _ ' '), as its authors released it, without the distribution's patches"
        return
    done
    return 1
}

with_cmake() {
    cmake -S . -B ../build -G Ninja --toolchain "$here/toolchain.cmake" -DCMAKE_BUILD_TYPE=Release -DCMAKE_C_FLAGS_RELEASE='-O2 -DNDEBUG' \
        -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR:PATH=lib -DBUILD_SHARED_LIBS=OFF "$@"
    cmake --build ../build --target "${target:-install}"
}

# by_hand LIBRARY FILE-OR-FLAG...
by_hand() {
    mkdir ../objects
    (cd ../objects && $mingw-gcc-win32 -O2 -DNDEBUG -c "${@:2}")
    rm -f "$prefix/lib/lib$1.a"
    $mingw-ar rcs "$prefix/lib/lib$1.a" ../objects/*.o
}

# describe PKG-CONFIG-NAME LINKER-FLAGS
describe() {
    printf 'Name: %s\nDescription: %s\nVersion: 0\nCflags: -I%s/include\nLibs: -L%s/lib %s\n' "$1" "$1" "${prefix// /\\ }" "${prefix// /\\ }" "$2" \
        >"$prefix/lib/pkgconfig/$1.pc"
}

# Each of these runs in its unpacked source, and prints to a log. It leaves its licence in ../licence.
build_libuv1() {
    target=uv_a with_cmake -DBUILD_TESTING=OFF
    cp ../build/libuv_a.a "$prefix/lib/libuv.a"
    cp -r include/* "$prefix/include"
    describe libuv '-luv -lws2_32 -liphlpapi -luserenv -lpsapi'
    cat LICENSE >../licence
}

build_libjpeg-turbo() {
    with_cmake -DENABLE_SHARED=OFF -DWITH_TURBOJPEG=OFF -DREQUIRE_SIMD=ON -DCMAKE_INSTALL_BINDIR="$work/unused"
    cat LICENSE.md README.ijg >../licence
}

build_libpng1.6() {
    with_cmake -DPNG_SHARED=OFF -DPNG_EXECUTABLES=OFF -DPNG_TESTS=OFF
    describe libpng '-lpng16 -lz'
    cat LICENSE >../licence
}

build_qrencode() {
    with_cmake -DWITH_TOOLS=OFF -DWITHOUT_PNG=ON -DCMAKE_DISABLE_FIND_PACKAGE_Threads=ON
    describe libqrencode -lqrencode
    cat COPYING >../licence
}

build_sqlite3() {
    mkdir ../amalgamation
    (cd ../amalgamation && ../source/configure --disable-tcl && make sqlite3.c)
    by_hand sqlite3 "$PWD/../amalgamation/sqlite3.c" -O1 -DSQLITE_OMIT_LOAD_EXTENSION
    cp ../amalgamation/sqlite3.h "$prefix/include"
    describe sqlite3 -lsqlite3
    cat LICENSE.md >../licence
}

build_cjson() {
    by_hand cjson "$PWD/cJSON.c" -DCJSON_HIDE_SYMBOLS
    cp cJSON.h "$prefix/include"
    describe libcjson -lcjson
    cat LICENSE >../licence
}

build_giflib() {
    by_hand gif "$PWD"/{dgif_lib,egif_lib,gif_err,gif_hash,gifalloc,openbsd-reallocarray,quantize}.c
    cp gif_lib.h "$prefix/include"
    cat COPYING >../licence
}

build_freetype() {
    with_cmake -DFT_DISABLE_{BZIP2,PNG,HARFBUZZ,BROTLI}=ON -DFT_REQUIRE_ZLIB=ON
    cat LICENSE.TXT docs/FTL.TXT >../licence
}

build_civetweb() {
    by_hand civetweb "$PWD/src/civetweb.c" -I"$PWD/include" -DNO_SSL -DNO_CGI -DNO_FILES -DNO_CACHING -DCIVETWEB_API=
    cp include/civetweb.h "$prefix/include"
    cat LICENSE.md >../licence
}

build_libsdl2() {
    with_cmake -DSDL_SHARED=ON -DSDL_{STATIC,TEST,JOYSTICK,HAPTIC,HIDAPI,SENSOR,POWER,OPENGL,OPENGLES,VULKAN,XINPUT,DIRECTX,RENDER_D3D}=OFF
    $mingw-strip "$prefix/bin/SDL2.dll"
    cat LICENSE.txt >../licence
}

build_libtelnet() {
    by_hand telnet "$PWD/libtelnet.c"
    cp libtelnet.h "$prefix/include"
    describe libtelnet -ltelnet
    cat COPYING >../licence
}

# The distribution has this one ready for mingw. With only its archive in sight, no zlib1.dll is needed.
cp /usr/$mingw/include/{zlib,zconf}.h "$prefix/include" --update
cp /usr/$mingw/lib/libz.a "$prefix/lib" --update
describe zlib -lz
{
    echo "zlib $(dpkg-query -W -f '${Version}' libz-mingw-w64-dev), from the distribution's binary package"
    sed -n '1,/^\*\//p' "$prefix/include/zlib.h"
} >"$notices/zlib.txt"

{
    echo "mingw-w64 $(dpkg-query -W -f '${Version}' mingw-w64-common), the compiler's C library and threads"
    cat /usr/share/doc/mingw-w64-common/copyright 2>/dev/null || echo "Its licences are at https://www.mingw-w64.org."
} >"$notices/mingw-w64.txt"

for package in libuv1 libjpeg-turbo libpng1.6 qrencode sqlite3 cjson giflib freetype civetweb libsdl2 libtelnet; do
    [[ ! -f $notices/$package.txt ]] || continue
    list_sources
    mkdir "$work/$package"
    cd "$work/$package"
    if ! origin=$(fetch "$package" 2>log); then
        echo "The source package $package cannot be had." >&2
        [[ $package != libtelnet ]] || continue # it is only for --rfc2217
        cat log >&2
        exit 77
    fi
    echo "Building $origin" >&2
    # In the background, since inside a condition `set -e` would be off.
    (cd source && "build_$package") >log 2>&1 &
    wait $! || { tail -50 log >&2 && exit 1; }
    printf '%s\n\n' "$origin" | cat - licence >"$notices/$package.txt"
done
