using PixelBridge.Fuzz;
using SharpFuzz;

// The script `fuzz` beside this file drives these commands.
var target = args.ElementAtOrDefault(1) switch
{
    "artnet" => PacketTargets.ArtNet,
    "rdm" => RdmTarget.Responder,
    "sacn" => PacketTargets.Sacn,
    "ddp" => PacketTargets.Ddp,
    "multisync" => PacketTargets.MultiSync,
    "sequence" => SequenceTarget.Show,
    "fseq" => FseqTarget.Reader,
    "import" => ImportTarget.Files,
    "settings" => SettingsTarget.Reader,
    "xlights" => XLightsTarget.Reader,
    _ => null,
};

switch (target is null ? [] : args)
{
    case ["prepare", _, var folder]:
        foreach (var assembly in target!.Assemblies)
        {
            Fuzzer.Instrument(Path.Combine(folder, "bin", $"{assembly}.dll"), _ => true, Options.Value);
        }

        Directory.CreateDirectory(Path.Combine(folder, "seeds"));
        foreach (var (index, seed) in target.Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, "seeds", $"{index}"), seed);
        }

        return 0;
    case ["fuzz", _]:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target!.Run(input.ToArray());
        });
        return 0;
    case ["replay", _, var file]:
        target!.Run(File.ReadAllBytes(file));
        return 0;
    default:
        Console.Error.WriteLine("Usage: prepare TARGET FOLDER | fuzz TARGET | replay TARGET FILE.");
        Console.Error.WriteLine("Targets: artnet, rdm, sacn, ddp, multisync, fseq, import, sequence, settings, xlights.");
        return 2;
}
