// Maps a cv::Mat where it lies: a window of a larger matrix, one channel of several, or whole pixels.
#include <cstdio>
#include <interpixel.hpp>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

constexpr int ALL_CHANNELS = -1;

// Views one channel, or all channels as one label. A label has 1, 2 or 4 bytes, so CV_8UC4 can be
// taken whole and CV_8UC3 cannot.
static ipx::Result<ipx_image> view(const cv::Mat &mat, int channel = ALL_CHANNELS) {
    if (mat.empty()) return ipx::Status(IPX_ERROR_EMPTY_IMAGE);
    // Labels are compared bit by bit, which is wrong for floats.
    if (mat.dims != 2 || mat.depth() > CV_32S || channel < ALL_CHANNELS || channel >= mat.channels()) {
        return ipx::Status(IPX_ERROR_ARGUMENT);
    }
    const bool whole = channel == ALL_CHANNELS;
    const uchar *first = mat.data + (whole ? 0 : static_cast<size_t>(channel) * mat.elemSize1());
    ipx_image image{};
    image.data = first;
    image.size = static_cast<size_t>(mat.dataend - first);
    image.width = static_cast<uint32_t>(mat.cols);
    image.height = static_cast<uint32_t>(mat.rows);
    image.stride = mat.step[0];
    image.pixel_size = static_cast<uint32_t>(whole ? mat.elemSize() : mat.elemSize1());
    image.step = static_cast<uint32_t>(mat.elemSize());
    return {IPX_OK, image};
}

static ipx::Result<ipx::Map> map_of(const cv::Mat &mat, int channel) {
    const auto image = view(mat, channel);
    if (!image) return ipx::Status(image);
    return ipx::Map::build(*image);
}

// Prints the regions, and says whether there are as many as were drawn.
static bool show(const char *name, uint32_t drawn, const cv::Mat &mat, int channel = ALL_CHANNELS) {
    const auto map = map_of(mat, channel);
    if (!map) {
        std::fprintf(stderr, "%s: %s\n", name, map.message());
        return false;
    }
    std::printf("%s (%s)\n", name, mat.isContinuous() ? "contiguous" : "not contiguous");
    for (const uint32_t region : map->regions()) {
        const ipx_region_info info = *map->region(region);
        std::printf("  region %u: label %#x, %u pixels, inside %u\n", region, info.label, info.area, info.parent);
    }
    return map->regions().size() == drawn;
}

int main() {
    // A blue square with a green one inside it, and a red one apart.
    cv::Mat bgr = cv::Mat::zeros(60, 80, CV_8UC3), bgra, grey, labels;
    cv::rectangle(bgr, cv::Rect(40, 20, 30, 30), cv::Scalar(255, 0, 0), cv::FILLED);
    cv::rectangle(bgr, cv::Rect(50, 30, 10, 10), cv::Scalar(0, 255, 0), cv::FILLED);
    cv::rectangle(bgr, cv::Rect(5, 5, 10, 10), cv::Scalar(0, 0, 255), cv::FILLED);
    cv::cvtColor(bgr, bgra, cv::COLOR_BGR2BGRA);
    cv::cvtColor(bgr, grey, cv::COLOR_BGR2GRAY);
    cv::connectedComponents(grey, labels, 4, CV_32S);
    const cv::Rect window(30, 10, 50, 50);

    const bool right = show("grey", 4, grey) && show("window of grey", 3, grey(window)) &&
                       show("window of 32-bit labels", 2, labels(window)) &&
                       show("window of BGR, blue", 3, bgr(window), 0) &&
                       show("window of BGR, green", 2, bgr(window), 1) &&
                       show("window of BGR, red", 1, bgr(window), 2) &&
                       show("window of BGRA, whole pixels", 3, bgra(window));
    return right ? 0 : 1;
}
