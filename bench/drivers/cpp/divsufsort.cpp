// The driver of libdivsufsort.
#include <divsufsort.h>

#include "protocol.hpp"

using namespace driver;

static saidx_t checked(saidx_t status) {
    if (status < 0) throw std::runtime_error("libdivsufsort failed");
    return status;
}

static Operations suffix_array(const Args& args) {
    require_one_thread(args);
    auto text = load<uint8_t>(args.at("text"));
    return {{"build", [=](const Queries&) -> Reply {
        size_t n = text->size();
        auto suffixes = uninitialized<saidx_t>(n);
        int64_t ns = timed([&] { checked(divsufsort(text->data(), suffixes.get(), n)); });
        return {ns, 1, digest(suffixes.get(), suffixes.get() + n), n * sizeof(saidx_t)};
    }}};
}

static Operations bwt(const Args& args) {
    require_one_thread(args);
    auto text = load<uint8_t>(args.at("text"));
    return {{"build", [=](const Queries&) -> Reply {
        size_t n = text->size();
        auto symbols = uninitialized<uint8_t>(n);
        saidx_t primary = 0;
        int64_t ns = timed([&] { primary = checked(divbwt(text->data(), symbols.get(), nullptr, n)); });
        return {ns, 1, mix(digest(symbols.get(), symbols.get() + n), primary), n};
    }}};
}

static Operations inverse_bwt(const Args& args) {
    require_one_thread(args);
    auto symbols = load<uint8_t>(args.at("bwt"));
    saidx_t primary = std::stoi(args.at("primary"));
    return {{"build", [=](const Queries&) -> Reply {
        size_t n = symbols->size();
        auto text = uninitialized<uint8_t>(n);
        int64_t ns = timed([&] { checked(inverse_bw_transform(symbols->data(), text.get(), nullptr, n, primary)); });
        return {ns, 1, digest(text.get(), text.get() + n), n};
    }}};
}

int main(int argc, char** argv) {
    return serve(argc, argv, {{"suffix-array", suffix_array}, {"bwt", bwt}, {"inverse-bwt", inverse_bwt}});
}
