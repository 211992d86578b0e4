// Holds each row of docs/coming-from-opencv.md to OpenCV itself, on seeded masks.
#include <algorithm>
#include <cstdio>
#include <interpixel.hpp>
#include <map>
#include <stdexcept>
#include <vector>

#include "masks.hpp"

#define REQUIRE(condition) \
    if (!(condition)) throw std::runtime_error("line " + std::to_string(__LINE__) + ": " #condition)

using Path = std::vector<cv::Point>;

static Path path(const ipx::List<ipx_point> &points) {
    Path converted;
    for (const ipx_point point : points) converted.emplace_back(point.x, point.y);
    return converted;
}

static bool near(double ours, double theirs, double share) { return std::abs(ours - theirs) <= share * (1 + std::abs(theirs)); }

static ipx_image view(const cv::Mat &bytes) {
    return IPX_IMAGE_WINDOW(bytes.data, bytes.cols, bytes.rows, 1, bytes.step[0]);
}

// Every contour is ours point for point, and lies in the same other one.
static void check_contours(const cv::Mat &mask, const ipx::Contours &found, uint32_t chain, int method) {
    std::vector<Path> theirs;
    std::vector<cv::Vec4i> tree;
    cv::findContours(mask, theirs, tree, cv::RETR_TREE, method);
    // Two contours can start at one pixel, but they then leave it apart.
    const auto start = [](const Path &points) {
        const cv::Point second = points[1 % points.size()];
        return std::array{points[0].x, points[0].y, second.x, second.y};
    };
    std::map<std::array<int, 4>, int> by_start;
    for (const Path &points : theirs) by_start.emplace(start(points), by_start.size());
    REQUIRE(by_start.size() == theirs.size());

    std::vector<std::vector<int>> matched = {{-1}};
    size_t count = 0;
    for (const uint32_t blob : found.blobs()) {
        const ipx_figure figure = *found.blob(blob);
        std::vector<int> &own = matched.emplace_back();
        for (uint32_t contour = 0; contour <= figure.holes; contour++, count++) {
            const auto points = *found.points(blob, contour, chain);
            const int index = own.emplace_back(by_start.at(start(path(points))));
            REQUIRE(path(points) == theirs[index]);
            REQUIRE(tree[index][3] == (contour ? own[0] : matched[figure.parent][figure.parent_contour]));
            const ipx_points_info info = *ipx::measure(points);
            REQUIRE(info.area == cv::contourArea(theirs[index], true));
            REQUIRE(near(info.length, cv::arcLength(theirs[index], true), 1e-6));
        }
    }
    REQUIRE(count == theirs.size());
}

static void check_shape(const ipx::Contours &found, uint32_t blob) {
    const Path outline = path(*found.points(blob)), hull = path(*found.hull(blob));
    const ipx_shape shape = *found.shape(blob);
    // Sorted, since OpenCV orders a hull by its input where it can.
    Path sorted = outline, theirs;
    std::sort(sorted.begin(), sorted.end(), [](cv::Point a, cv::Point b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); });
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    cv::convexHull(sorted, theirs);
    std::rotate(theirs.begin(), std::find(theirs.begin(), theirs.end(), hull[0]), theirs.end());
    REQUIRE(hull == theirs && shape.hull_area == cv::contourArea(theirs));
    REQUIRE(near(shape.rectangle.length * shape.rectangle.width, cv::minAreaRect(outline).size.area(), 1e-4));

    const auto polygon = *found.polygon(blob, 0, 1.5);
    const Path corners = path(polygon);
    for (const cv::Point point : outline) REQUIRE(std::abs(cv::pointPolygonTest(corners, point, true)) < 1.5 + 1e-6);
    // OpenCV's answer is defined only for a simple polygon, and it allows no straight angle.
    if (cv::isContourConvex(corners) && corners.size() <= 4) REQUIRE(ipx::measure(polygon)->is_convex);
}

static void check_intensity(const ipx_intensity &ours, const cv::Mat &grey, const cv::Mat &own) {
    cv::Scalar mean, deviation;
    double least, greatest;
    cv::meanStdDev(grey, mean, deviation, own);
    cv::minMaxLoc(grey, &least, &greatest, nullptr, nullptr, own);
    REQUIRE(ours.least == least && ours.greatest == greatest && near(ours.mean, mean[0], 1e-9));
    REQUIRE(near(ours.variance, deviation[0] * deviation[0], 1e-9));
}

// The blobs of a map have the numbers of CCL_SAUF.
static void check_blobs(const cv::Mat &mask, const ipx::Contours &found, int connectivity) {
    cv::Mat numbers, stats, centroids, grey(mask.size(), CV_8UC1);
    const int count = cv::connectedComponentsWithStats(mask, numbers, stats, centroids, connectivity, CV_32S, cv::CCL_SAUF);
    REQUIRE(found.blobs().size() == static_cast<uint32_t>(count - 1));
    cv::RNG(static_cast<uint64_t>(count)).fill(grey, cv::RNG::UNIFORM, 0, 256);
    auto intensities = *ipx::Intensities::start(*found.map());
    REQUIRE(intensities.push_rows(view(grey)));
    for (int blob = 1; blob < count; blob++) {
        const ipx_figure figure = *found.blob(blob);
        const int *row = stats.ptr<int>(blob);
        const cv::Rect box(figure.bounds.x, figure.bounds.y, figure.bounds.width, figure.bounds.height);
        REQUIRE(numbers.at<int>(figure.first.y, figure.first.x) == blob);
        REQUIRE(box == cv::Rect(row[0], row[1], row[2], row[3]) && static_cast<int>(figure.area) == row[4]);

        const cv::Mat own = numbers(box) == blob;
        const cv::Moments theirs = cv::moments(own, true);
        const ipx_moments ours = *found.moments(blob);
        REQUIRE(ours.centroid.x == centroids.at<double>(blob, 0) && ours.centroid.y == centroids.at<double>(blob, 1));
        REQUIRE(near(ours.xx, theirs.mu20 / theirs.m00, 1e-9) && near(ours.xy, theirs.mu11 / theirs.m00, 1e-9));
        REQUIRE(near(ours.yy, theirs.mu02 / theirs.m00, 1e-9));

        check_intensity(*intensities.blob(found, blob), grey(box), own);
    }
}

// The image of numbers is that of CCL_SAUF, and that of the other algorithms up to renumbering.
static void check_numbers(const cv::Mat &mask, int connectivity) {
    const ipx_frame frame = ipx::frame(mask.data, mask.cols, mask.rows, mask.step);
    for (const int type : {CV_16U, CV_32S}) {
        cv::Mat ours(mask.size(), type), theirs;
        const ipx_canvas canvas = IPX_CANVAS(ours.data, mask.cols, mask.rows, ours.elemSize());
        const int last = *ipx::number_blobs(frame, ipx::by::above(0), canvas, ipx::blob_options(0, connectivity));
        REQUIRE(cv::connectedComponents(mask, theirs, connectivity, type, cv::CCL_SAUF) == last + 1);
        REQUIRE(cv::countNonZero(ours != theirs) == 0);

        ours.convertTo(ours, CV_32S);
        for (const int algorithm : {cv::CCL_BBDT, cv::CCL_SPAGHETTI}) {
            REQUIRE(cv::connectedComponents(mask, theirs, connectivity, CV_32S, algorithm) == last + 1);
            std::map<int, int> renumbered = {{0, 0}};
            for (int at = 0; at < mask.rows * mask.cols; at++) {
                REQUIRE(renumbered.emplace(theirs.at<int>(at), ours.at<int>(at)).first->second == ours.at<int>(at));
            }
        }
    }
}

// The finder thresholds grey rows as they come, and gives OpenCV's statistics and the greys under each blob.
static void check_finder(const cv::Mat &mask, int connectivity) {
    constexpr int THRESHOLD = 127;
    cv::Mat grey(mask.size(), CV_8UC1), bright, numbers, stats, centroids;
    cv::RNG(mask.total()).fill(grey, cv::RNG::UNIFORM, 0, THRESHOLD + 1);
    cv::add(grey, THRESHOLD + 1, grey, mask);
    cv::threshold(grey, bright, THRESHOLD, 255, cv::THRESH_BINARY);
    const int count = cv::connectedComponentsWithStats(bright, numbers, stats, centroids, connectivity, CV_32S, cv::CCL_SAUF);

    std::map<std::pair<int, int>, std::pair<ipx_blob, ipx_intensity>> in_raster_order;
    auto finder = *ipx::Finder::start(grey.cols, grey.rows, ipx::by::above(THRESHOLD), ipx::blob_options(0, connectivity, true));
    for (int y = 0; y < grey.rows; y++) {
        REQUIRE(finder.push_rows(ipx::frame(grey.ptr(y), grey.cols, 1), view(grey.row(y)), [&](ipx_blob blob, ipx_intensity under) {
            in_raster_order[{blob.first.y, blob.first.x}] = {blob, under};
        }));
    }
    REQUIRE(static_cast<int>(in_raster_order.size()) == count - 1);
    int number = 0;
    for (const auto &[first, found] : in_raster_order) {
        const auto &[blob, under] = found;
        const int *row = stats.ptr<int>(++number);
        const cv::Rect box(blob.bounds.x, blob.bounds.y, blob.bounds.width, blob.bounds.height);
        const ipx_centroid centroid = *ipx::centroid(blob);
        REQUIRE(box == cv::Rect(row[0], row[1], row[2], row[3]) && static_cast<int>(blob.area) == row[4]);
        REQUIRE(centroid.x == centroids.at<double>(number, 0) && centroid.y == centroids.at<double>(number, 1));
        check_intensity(under, grey(box), numbers(box) == number);
    }
}

// Otsu's threshold cuts the greys as OpenCV's does.
static bool same_mask(const ipx_frame &frame, const ipx_classifier &classifier, const cv::Mat &theirs) {
    cv::Mat ours(theirs.size(), CV_8U);
    return ipx::classify_in(frame, classifier, ipx::canvas(ours.data, ours.cols, ours.rows)) && !cv::countNonZero(ours != theirs / 255);
}

static void check_stages(const cv::Mat &mask, int seed) {
    const int window = 3 + 2 * (seed % 63), offset = seed % 21 - 10, opening = 1 + 2 * (seed % 3), closing = 1 + 2 * (seed % 5);
    cv::Mat grey, theirs, yuyv(mask.rows, 2 * mask.cols, CV_8UC2), rgb;
    cv::GaussianBlur(mask, grey, {}, 1.5);
    const ipx_frame frame = ipx::frame(grey.data, grey.cols, grey.rows);
    cv::adaptiveThreshold(grey, theirs, 255, cv::ADAPTIVE_THRESH_MEAN_C, cv::THRESH_BINARY, window, offset);
    REQUIRE(same_mask(frame, ipx::by::local_above(window, offset), theirs));
    cv::morphologyEx(theirs, theirs, cv::MORPH_OPEN, cv::Mat::ones(opening, opening, CV_8U));
    cv::morphologyEx(theirs, theirs, cv::MORPH_CLOSE, cv::Mat::ones(closing, closing, CV_8U));
    REQUIRE(same_mask(frame, *ipx::with_morphology(ipx::by::local_above(window, offset), opening, closing), theirs));

    const ipx_colour_range range = IPX_RGB_RANGE(1, 60, 250, 30, 200, 1, 180);
    cv::RNG(seed).fill(yuyv, cv::RNG::UNIFORM, 0, 256);
    cv::cvtColor(yuyv, rgb, cv::COLOR_YUV2RGB_YUY2);
    cv::inRange(rgb, cv::Scalar(60, 30, 1), cv::Scalar(250, 200, 180), theirs);
    REQUIRE(same_mask(ipx::frame(yuyv.data, 2 * yuyv.total(), yuyv.cols, yuyv.rows, IPX_YUYV_LIMITED), ipx::by::range(&range), theirs));
}

static void check_otsu(const cv::Mat &mask) {
    cv::Mat grey, theirs;
    cv::GaussianBlur(mask, grey, {}, 1.5);
    ipx::Histogram histogram;
    REQUIRE(histogram.add(ipx::frame(grey.data, grey.cols, grey.rows)));
    const int level = static_cast<int>(cv::threshold(grey, theirs, 0, 255, cv::THRESH_OTSU));
    // Rounding may break a tie the other way, so compare what both maximise.
    const auto separation = [&](int threshold) {
        const cv::Mat above = grey > threshold;
        const double share = cv::countNonZero(above) / static_cast<double>(grey.total());
        return share * (1 - share) * std::pow(cv::mean(grey, above)[0] - cv::mean(grey, ~above)[0], 2);
    };
    REQUIRE(near(separation(static_cast<int>(histogram.otsu())), separation(level), 1e-9));
}

int main() {
    constexpr int MASKS = 2000;
    size_t blobs = 0, failed = 0;
    cv::setNumThreads(1);
    for (int seed = 0; seed < MASKS; seed++) {
        try {
            const cv::Mat mask = random_mask(seed);
            const ipx::Contours found = *ipx::Contours::build(view(mask));
            check_contours(mask, found, IPX_CHAIN_ALL, cv::CHAIN_APPROX_NONE);
            check_contours(mask, found, IPX_CHAIN_TURNS, cv::CHAIN_APPROX_SIMPLE);
            for (const uint32_t blob : found.blobs()) check_shape(found, blob);
            check_blobs(mask, found, 8);
            check_blobs(mask, *ipx::Contours::build(view(mask), IPX_CONNECT_4), 4);
            for (const int connectivity : {IPX_CONNECT_4, IPX_CONNECT_8}) {
                check_numbers(mask, connectivity);
                check_finder(mask, connectivity);
            }
            check_otsu(mask);
            check_stages(mask, seed);
            blobs += found.blobs().size();
        } catch (const std::exception &fault) {
            std::printf("mask %d: %s\n", seed, fault.what());
            failed++;
        }
    }
    std::printf("OpenCV %s: %zu masks with %zu blobs agree, %zu do not\n", CV_VERSION, MASKS - failed, blobs, failed);
    return failed || !blobs;
}
