using FhrrNative.Cli;

return Application.Run(args, Terminal.OfProcess());
