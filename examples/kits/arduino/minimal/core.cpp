#include "Arduino.h"

#include <thread>

// The start is noted at the first call, which a constructor in the sketch may make before main() does.
static long long microsecondsSinceStart()
{
    using namespace std::chrono;
    static const steady_clock::time_point start = steady_clock::now();
    return duration_cast<microseconds>(steady_clock::now() - start).count();
}

unsigned long millis()
{
    return static_cast<unsigned long>(microsecondsSinceStart() / 1000);
}

unsigned long micros()
{
    return static_cast<unsigned long>(microsecondsSinceStart());
}

void delay(unsigned long milliseconds)
{
    std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
}

// The system's shortest sleep is far longer than the pauses that firmware puts between bytes.
void delayMicroseconds(unsigned microseconds)
{
    const long long end = microsecondsSinceStart() + microseconds;
    while (microsecondsSinceStart() < end)
        continue;
}

int main()
{
    microsecondsSinceStart();
    setup();
    for (;;) {
        loop();
        delay(1); // or an idle sketch would take a whole core
    }
}
