using PixelBridge.Tests.Network;

namespace PixelBridge.Tests.EndToEnd.Executable;

/// <summary>The load test's stand-ins for the kernel's drivers, as a library for LD_PRELOAD. It is compiled once for all tests.</summary>
internal static class DriverStandIns
{
    private static readonly string[] Sources = ["preload.c", "spidev.c", "display.c", "ws2812b.c"];
    private static readonly Lock Compiling = new();
    private static byte[]? _library;

    public static void SaveAs(string path)
    {
        lock (Compiling)
        {
            _library ??= Compile();
        }

        File.WriteAllBytes(path, _library);
    }

    private static byte[] Compile()
    {
        var clang = Prerequisite.Program("clang", "clang");
        Prerequisite.Require(File.Exists("/usr/include/libdrm/drm.h"), "libdrm's headers are not installed (Debian package: libdrm-dev).");
        using var folder = new ScratchFolder();
        var library = folder.PathOf("stand-ins.so");
        var sources = Sources.Select(name => Repository.PathOf($"tests/PixelBridge.Load/{name}"));
        using var compiler = new Child([clang, "-shared", "-fPIC", .. sources, "-o", library]);
        Assert.That(compiler.Finish(), Is.Zero, compiler.ToString);
        return File.ReadAllBytes(library);
    }
}
